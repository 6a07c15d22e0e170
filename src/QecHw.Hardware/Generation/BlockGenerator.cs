using QecHw.Decoding.Design;
using QecHw.Decoding.Graph;
using QecHw.Hdl;

namespace QecHw.Hardware.Generation;

/// <summary>Prints a block graph as combinational logic. Each sum is as wide as its range needs, up to the design's sum width.</summary>
internal sealed class BlockGenerator
{
    private readonly Module module;
    private readonly DecoderDesign design;
    private readonly Dictionary<int, (Slice Costs, int Max)> tables = [];
    private readonly HashSet<string> names = [];

    private BlockGenerator(Module module, DecoderDesign design) => (this.module, this.design) = (module, design);

    public static string InputName(Port port) => $"{Incoming(port)}_i";

    public static string OutputName(Port port) => $"{Outgoing(port)}_o";

    /// <param name="name">The module's name.</param>
    /// <param name="purpose">The first line of its comment.</param>
    /// <param name="graph">Its arithmetic.</param>
    /// <param name="row">In the inner row, physical qubits' priors are channel costs.</param>
    /// <param name="design">Its word lengths.</param>
    public static Module Generate(string name, string purpose, BlockGraph graph, Row row, DecoderDesign design)
    {
        var module = new Module(name, $"""
            {purpose}
            Combinational: {graph.Adds} additions and {graph.Merges} min* on the zero-syndrome trellis.
            A message is a table of unsigned costs with entry 0 at the low end; a qubit's entries are I, X, Y, Z.
            """);
        var generator = new BlockGenerator(module, design);
        foreach ((int id, Port port) in graph.Ports.Index().Where(port => port.Item.HasInput))
        {
            WordFormat format = port.IsState ? design.State : port.Variable == Variable.Physical && row == Row.Inner ? design.Channel : design.Extrinsic;
            generator.tables[id] = (module.Input(InputName(port), port.Size * format.Bits), format.Max);
        }
        if (graph.Stages.Count > 0)
        {
            int[] lifts = design.Lifts();
            string table = module.LocalParameter(
                "Lifts", Bits.Join(lifts.Select(lift => Bits.Constant(8, lift))), "What min* adds to the smaller cost, with difference 0 at the right.");
            foreach (Stage stage in graph.Stages)
            {
                generator.AddStage(stage, lifts.Length, table);
            }
        }
        foreach (Output output in graph.Outputs)
        {
            generator.AddOutput(output);
        }
        return module;
    }

    private static string Incoming(Port port) => port.Variable switch
    {
        Variable.From => "alpha",
        Variable.To => "beta",
        Variable.Logical => $"logical{port.Qubit}",
        _ => $"physical{port.Qubit}",
    };

    private static string Outgoing(Port port) => port.Variable switch
    {
        Variable.From => "beta",
        Variable.To => "alpha",
        _ => $"{Incoming(port)}_{(port.HasInput ? "extrinsic" : "posterior")}",
    };

    private void AddStage(Stage stage, int entries, string lifts)
    {
        (Slice a, int aMax) = tables[stage.A.Table.Id];
        (Bits b, int bMax) = stage.B is null ? (Bits.Constant(1, 0), 0) : tables[stage.B.Table.Id];
        int max = Math.Min(aMax + bMax, design.Sum.Max), width = Cells.WidthOf(max);

        // A table is named for the inputs that went into it: alpha_l0_p1.
        string name = string.Join('_', stage.Result.Sources.Select(port => port.IsState ? Incoming(port) : $"{Incoming(port)[0]}{port.Qubit}"));
        name = names.Add(name) ? name : $"{name}_{stage.Result.Size}_{stage.Result.Id}";
        Slice result = module.Wire(name, stage.Result.Size * width);
        tables[stage.Result.Id] = (result, max);

        module.Comment($"{stage.Terms} terms of {a}{(stage.B is null ? "" : $" + {b}")}{(stage.MergeBits == 0 ? "" : $", merged to {stage.Result.Size}")}");
        module.Instance(
            Cells.Stage(stage, Cells.WidthOf(aMax), Cells.WidthOf(bMax), width, entries, lifts),
            $"u_{name}",
            new Pins { ["a_i"] = a, ["b_i"] = b, ["costs_o"] = result });
    }

    private void AddOutput(Output output)
    {
        Port port = output.Port;
        WordFormat format = port.IsState ? design.State : design.Extrinsic;
        Slice message = module.Output(OutputName(port), port.Size * format.Bits);
        Slice? normalized = null;
        module.Comment(output.IsWholeTable ? $"{message}" : $"{message}: values that no transition has get the largest cost");
        if (output.Table is not null)
        {
            (Slice costs, int max) = tables[output.Table.Id];
            int width = Cells.WidthOf(max), scale = !port.IsState && port.HasInput ? design.ScaleNumerator : 1 << DecoderDesign.ScaleBits;
            normalized = output.IsWholeTable ? message : module.Wire($"{Outgoing(port)}_possible", message.Width);
            module.Instance(Cells.Normalize(port.Parities.Length, width, format.Bits, scale), $"u_{message}", new Pins
            {
                ["costs_i"] = output.IsWholeTable ? costs : Bits.Join(output.Entries.Select(entry => costs.Entry(Math.Max(0, entry), width))),
                ["costs_o"] = normalized,
            });
        }
        if (!output.IsWholeTable)
        {
            module.Assign(message, Bits.Join(output.Entries.Select((entry, value) =>
                entry < 0 ? Bits.Constant(format.Bits, format.Max) : normalized?.Entry(value, format.Bits) ?? Bits.Constant(format.Bits, 0))));
        }
    }
}
