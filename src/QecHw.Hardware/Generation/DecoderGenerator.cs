using QecHw.Codes.Algebra;
using QecHw.Codes.Files;
using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;
using QecHw.Decoding.Graph;
using QecHw.Hdl;

namespace QecHw.Hardware.Generation;

/// <summary>The top level: control, the pure error, both rows of nodes with the interleaver between them, and the decisions.</summary>
internal sealed class DecoderGenerator
{
    public const string TopName = "qechw_decoder";

    private readonly TurboCode code;
    private readonly DecoderDesign design;
    private readonly Module top;
    private readonly Slice clock;
    private readonly Slice ready;
    private readonly Slice run;
    private readonly Slice period;
    private readonly Slice posteriors;
    private readonly Slice costs;
    private readonly Slice pureError;
    private readonly Dictionary<(Row Row, int Block, Sweep Sweep), int> periodOf = [];
    private readonly Dictionary<Row, Slice[]> extrinsics = [];

    public DecoderGenerator(HardwareDesign hardware)
    {
        (code, design) = (hardware.Code, hardware.Decoder);
        int periods = design.Schedule.PeriodsPerIteration(code), margin = design.ExtrinsicBits;
        top = new Module(TopName, $"""
            Fully-parallel quantum turbo decoder for {code}.
            Schedule: {design.Schedule.Spelling()}, {periods} clock period{(periods == 1 ? "" : "s")} an iteration. Costs: {design.Words}.
            """);
        clock = top.Input("clk_i");
        var control = new Pins { ["clk_i"] = clock, ["rst_ni"] = top.Input("rst_ni", 1, "Asynchronous, active low.") };
        control["syndrome_valid_i"] = top.Input("syndrome_valid_i", 1, "A frame starts at an edge where valid and ready are high. The five inputs after them are read only then.");
        control["syndrome_ready_o"] = ready = top.Output("syndrome_ready_o");
        Slice syndrome = top.Input("syndrome_i", code.SyndromeBits, "Bit 0 is the first bit of a syndrome file's frame.");
        Slice costsIn = top.Input(
            "channel_cost_i",
            4 * design.ChannelBits * (hardware.PerQubitCosts ? code.PhysicalQubits : 1),
            $"The costs of Z, Y, X and I, with I at the low end{(hardware.PerQubitCosts ? ", for each physical qubit" : "")}.");
        control["max_iterations_i"] = top.Input("max_iterations_i", DecoderDesign.IterationBits, "The cap; 0 acts as 1.");
        control["stop_early_i"] = top.Input("stop_early_i", 1, "Ends the frame at the first iteration after which it has converged.");
        Slice marginIn = top.Input("stop_margin_i", margin);
        control["estimate_valid_o"] = top.Output("estimate_valid_o", 1, "The four outputs after valid and ready hold until an edge where both are high.");
        control["estimate_ready_i"] = top.Input("estimate_ready_i");
        Slice estimate = top.Output("estimate_o", 2 * code.LogicalQubits, "Two bits per logical qubit, qubit 0 at the low end: 0 is I, 1 is X, 2 is Y, 3 is Z.");
        posteriors = top.Output("posterior_o", 4 * design.ExtrinsicBits * code.LogicalQubits, "Four costs per logical qubit.");
        Slice converged = top.Output("converged_o", 1, "Every logical qubit's best Pauli leads its second by the margin.");
        control["iterations_o"] = top.Output("iterations_o", DecoderDesign.IterationBits);
        Slice confident = top.Wire("confident", code.LogicalQubits);
        (control["confident_i"], control["run_o"], control["period_o"]) =
            (confident.AllSet(), run = top.Wire("run"), period = top.Wire("period", Cells.WidthOf(periods - 1)));
        top.Instance(Cells.Control(periods), "u_control", control);

        top.Comment("What a frame keeps from its start. While syndrome_ready_o is high these follow the inputs and every message is cleared.");
        Module pure = EncoderGenerator.PureError(code);
        Slice pureNext = top.Wire("pure_error_d", 2 * code.PhysicalQubits);
        top.Instance(pure.Interface, "u_pure_error", new Pins { ["syndrome_i"] = syndrome, ["error_o"] = pureNext });
        (pureError, costs) = (top.Register("pure_error_q", pureNext, clock, ready), top.Register("channel_cost_q", costsIn, clock, ready));
        Slice marginHeld = top.Register("stop_margin_q", marginIn, clock, ready);

        NodeGenerator inner = new(code.Inner.Encoder, Row.Inner, design), outer = new(code.Outer.Encoder, Row.Outer, design);
        PlanPeriods(periods);
        extrinsics[Row.Inner] = Wires(Row.Inner, inner, code.Inner, "extrinsic");
        extrinsics[Row.Outer] = Wires(Row.Outer, outer, code.Outer, "extrinsic");
        AddRow(Row.Inner, inner, code.Inner);
        AddRow(Row.Outer, outer, code.Outer);

        top.Comment("Decisions");
        top.Assign(converged, confident.AllSet());
        for (int qubit = 0; qubit < code.LogicalQubits; qubit++)
        {
            top.Instance(Cells.Decision(design.ExtrinsicBits), $"u_decision{qubit}", new Pins
            {
                ["costs_i"] = posteriors.Entry(qubit, QubitWidth),
                ["margin_i"] = marginHeld,
                ["pauli_o"] = estimate.Entry(qubit, 2),
                ["confident_o"] = confident[qubit],
            });
        }
        Modules = [pure, .. inner.Modules, .. outer.Modules, top];
    }

    /// <summary>Each before any that instantiates it, and so the top level last.</summary>
    public IReadOnlyList<Module> Modules { get; }

    private int QubitWidth => 4 * design.ExtrinsicBits;

    public static string NodeName(Row row, int block) => $"u_{row.Spelling()}{block}";

    /// <summary>The node that writes a link's extrinsic, and the link's place among that node's.</summary>
    public static (int Block, int Place) WriterOf(TurboCode code, Row row, int link)
    {
        int physical = code.Interleaver.Permutation[link], section = code.Outer.SectionOfPhysical(physical);
        return row == Row.Inner ? Math.DivRem(link, code.Inner.Encoder.K) : (section, physical - (section * code.Outer.Encoder.N));
    }

    private static Module NodeAt(NodeGenerator nodes, ConvolutionalCode row, int t) => t == row.Sections - 1 ? nodes.LastNode : nodes.Node;

    private void PlanPeriods(int periods)
    {
        for (int index = 0; index < periods; index++)
        {
            Period work = design.Schedule.PeriodAt(code, index);
            foreach ((Row row, BlockRange blocks) in new[] { (Row.Inner, work.Inner), (Row.Outer, work.Outer) })
            {
                for (int t = blocks.First; t < blocks.End; t += blocks.Step)
                {
                    foreach (Sweep sweep in new[] { Sweep.Forward, Sweep.Backward }.Where(sweep => work.Sweep.HasFlag(sweep)))
                    {
                        periodOf.Add((row, t, sweep), index);
                    }
                }
            }
        }
    }

    private Slice[] Wires(Row row, NodeGenerator nodes, ConvolutionalCode rowCode, string message) =>
        [.. Enumerable.Range(0, rowCode.Sections).Select(t => top.Wire($"{row.Spelling()}{t}_{message}", NodeAt(nodes, rowCode, t).Interface.Port($"{message}_o").Width))];

    private void AddRow(Row row, NodeGenerator nodes, ConvolutionalCode rowCode)
    {
        (int n, int k, int m) = (rowCode.Encoder.N, rowCode.Encoder.K, rowCode.Encoder.M);
        (Slice[] alphas, Slice[] betas) = m == 0 ? ([], []) : (Wires(row, nodes, rowCode, "alpha"), Wires(row, nodes, rowCode, "beta"));
        Bits Enable(int t, Sweep sweep) =>
            design.Schedule == Schedule.Parallel ? run : run & period.IsEqualTo(Bits.Constant(period.Width, periodOf[(row, t, sweep)]));

        top.Comment($"The {row.Spelling()} row. Its prior_i connections are the {(row == Row.Inner ? "interleaver" : "de-interleaver")}.");
        Slice? firstAlpha = m == 0 ? null : top.Wire(
            $"{row.Spelling()}_first_alpha",
            Bits.Join(Enumerable.Range(0, rowCode.Encoder.States).Select(state => Bits.Constant(design.StateBits, PauliWord.HasX((uint)state) ? design.State.Max : 0))),
            "On the zero-syndrome trellis the memory starts with no X bit set.");
        for (int t = 0; t < rowCode.Sections; t++)
        {
            int physical = t == rowCode.Sections - 1 ? n + m : n, costWidth = 4 * design.ChannelBits;
            var pins = new Pins
            {
                ["clk_i"] = clock,
                ["clear_i"] = ready,
                ["forward_i"] = Enable(t, Sweep.Forward),
                ["backward_i"] = Enable(t, Sweep.Backward),
                ["extrinsic_o"] = extrinsics[row][t],
            };
            if (row == Row.Inner)
            {
                pins["prior_i"] = Bits.Join(Enumerable.Range(t * k, k).Select(link => Extrinsic(Row.Outer, link)));
                pins["channel_cost_i"] = costs.Width == costWidth ? costs.Repeat(physical) : costs.Part(t * n * costWidth, physical * costWidth);
                pins["pure_error_i"] = pureError.Part(2 * t * n, 2 * physical);
            }
            else
            {
                pins["prior_i"] = Bits.Join(Enumerable.Range(t * n, physical).Select(qubit => Extrinsic(Row.Inner, code.Interleaver.Inverse[qubit])));
                pins["posterior_o"] = posteriors.Entry(t, k * QubitWidth);
            }
            if (firstAlpha is not null)
            {
                (pins["alpha_i"], pins["alpha_o"], pins["beta_o"]) = (t == 0 ? firstAlpha : alphas[t - 1], alphas[t], betas[t]);
            }
            if (t + 1 < betas.Length)
            {
                pins["beta_i"] = betas[t + 1];
            }
            top.Instance(NodeAt(nodes, rowCode, t).Interface, NodeName(row, t), pins);
        }
    }

    private Slice Extrinsic(Row writer, int link)
    {
        (int block, int place) = WriterOf(code, writer, link);
        return extrinsics[writer][block].Entry(place, QubitWidth);
    }
}
