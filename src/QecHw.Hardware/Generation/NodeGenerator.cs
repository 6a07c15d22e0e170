using QecHw.Codes.Encoders;
using QecHw.Codes.Files;
using QecHw.Decoding.Design;
using QecHw.Decoding.Graph;
using QecHw.Hdl;

namespace QecHw.Hardware.Generation;

/// <summary>The modules of one row. A node is a block with the registers for what it writes; the last node also holds the row's tail.</summary>
internal sealed class NodeGenerator
{
    private readonly ConvolutionalEncoder encoder;
    private readonly Row row;
    private readonly DecoderDesign design;
    private readonly RowGraphs graphs;
    private readonly Module block;
    private readonly Module? tail;

    public NodeGenerator(ConvolutionalEncoder encoder, Row row, DecoderDesign design)
    {
        (this.encoder, this.row, this.design, graphs) = (encoder, row, design, RowGraphs.Of(encoder, row));
        string name = row.Spelling();
        block = BlockGenerator.Generate(
            $"qechw_{name}_block", $"An algorithmic block of the {name} {encoder} code (Babar et al., eqs. 25 to 32).", graphs.Section, row, design);
        tail = graphs.Tail is null ? null : BlockGenerator.Generate(
            $"qechw_{name}_tail", $"The end of the {name} trellis, where the final memory qubits are physical qubits.", graphs.Tail, row, design);
        Node = Generate($"qechw_{name}_node", null);
        LastNode = tail is null ? Node : Generate($"qechw_{name}_last_node", tail);
    }

    public Module Node { get; }

    public Module LastNode { get; }

    public IEnumerable<Module> Modules => new[] { block, tail, Node, LastNode }.OfType<Module>().Distinct();

    private Module Generate(string name, Module? ending)
    {
        var node = new Module(name, $"One section of the {row.Spelling()} row: a block{(ending is null ? "" : ", the tail,")} and the registers for its messages.");
        int physical = encoder.N + (ending is null ? 0 : encoder.M), links = row == Row.Inner ? encoder.K : physical;
        int qubitWidth = 4 * design.ExtrinsicBits, stateWidth = encoder.States * design.StateBits;
        (Slice clock, Slice clear) = (node.Input("clk_i"), node.Input("clear_i", 1, "Makes every message uniform."));
        (Slice forward, Slice backward) = (node.Input("forward_i", 1, "Stores alpha."), node.Input("backward_i", 1, "Stores the other messages."));
        Slice Stored(string message, int width, Slice enable)
        {
            Slice next = node.Wire($"{message}_d", width);
            node.Assign(node.Output($"{message}_o", width), node.Register($"{message}_q", next, clock, enable, clear));
            return next;
        }

        Slice priors = node.Input("prior_i", links * qubitWidth, "The other row's extrinsics.");
        Slice physicalPriors = row == Row.Inner ? ChannelPriors(node, physical) : priors;
        Slice? alphaIn = encoder.M == 0 ? null : node.Input("alpha_i", stateWidth);
        Slice? betaIn = encoder.M == 0 ? null : ending is null ? node.Input("beta_i", stateWidth) : node.Wire("last_beta", stateWidth);
        node.Comment("Messages");
        (Slice? alpha, Slice? beta) = encoder.M == 0 ? default : (Stored("alpha", stateWidth, forward), Stored("beta", stateWidth, backward));
        Slice extrinsics = Stored("extrinsic", links * qubitWidth, backward);
        Slice logicalOut = row == Row.Inner ? extrinsics : Stored("posterior", encoder.K * qubitWidth, backward);

        void Place(Module module, string instance, BlockGraph graph, int firstPhysical, (Slice? In, Slice? Out) from, (Slice? In, Slice? Out) to)
        {
            var pins = new Pins();
            foreach (Port port in graph.Ports)
            {
                int qubit = port.Qubit + (port.Variable == Variable.Physical ? firstPhysical : 0);
                (Slice? input, Slice? output) = port.Variable switch
                {
                    Variable.From => from,
                    Variable.To => to,
                    Variable.Logical => (port.HasInput ? priors.Entry(qubit, qubitWidth) : null, logicalOut.Entry(qubit, qubitWidth)),
                    _ => (physicalPriors.Entry(qubit, physicalPriors.Width / physical), port.HasOutput ? extrinsics.Entry(qubit, qubitWidth) : null),
                };
                if (port.HasInput)
                {
                    pins[BlockGenerator.InputName(port)] = input!;
                }
                if (port.HasOutput)
                {
                    pins[BlockGenerator.OutputName(port)] = output!;
                }
            }
            node.Instance(module.Interface, instance, pins);
        }

        node.Comment("Arithmetic");
        Place(block, "u_block", graphs.Section, 0, (alphaIn, beta), (betaIn, alpha));
        if (ending is not null)
        {
            Place(ending, "u_tail", graphs.Tail!, encoder.N, (alpha, betaIn), default);
        }
        return node;
    }

    private Slice ChannelPriors(Module node, int qubits)
    {
        int width = 4 * design.ChannelBits;
        (Slice costs, Slice pureError) = (node.Input("channel_cost_i", qubits * width), node.Input("pure_error_i", 2 * qubits));
        Slice priors = node.Wire("channel_prior", qubits * width);
        for (int j = 0; j < qubits; j++)
        {
            node.Instance(Cells.Relabel(design.ChannelBits), $"u_relabel{j}", new Pins
            {
                ["costs_i"] = costs.Entry(j, width),
                ["pure_error_i"] = pureError.Entry(j, 2),
                ["costs_o"] = priors.Entry(j, width),
            });
        }
        return priors;
    }
}
