using QecHw.Codes.Turbo;
using QecHw.Decoding.Design;
using QecHw.Hdl;

namespace QecHw.Hardware.Generation;

/// <summary>The top levels with AXI4-Stream ports. docs/hardware.md has their packet formats.</summary>
internal static class StreamGenerator
{
    public const string DecoderName = "qechw_stream_decoder";
    public const string FormerName = "qechw_stream_former";

    /// <summary>The decoder's inputs that say how to decode a frame.</summary>
    public static readonly string[] Settings = ["channel_cost_i", "max_iterations_i", "stop_early_i", "stop_margin_i"];

    public static Module Decoder(ModuleInterface decoder, int streamBits)
    {
        var top = new Module(DecoderName, $"""
            {decoder.Name} between two AXI4-Streams: syndromes in, estimates out.
            The next frame loads and the last one unloads while one decodes. The four settings are read with a frame's last beat.
            """);
        (Slice clock, _) = (top.Input("clk_i"), top.Input("rst_ni", 1, "Asynchronous, active low."));
        var pins = new Pins();
        foreach (Declaration port in decoder.Ports.Where(port => port.Name is not ("clk_i" or "rst_ni")).ExceptBy(Settings, port => port.Name))
        {
            pins[port.Name] = top.Wire(port.Name[..^2], port.Width);
        }
        top.InstanceThrough(
            Cells.StreamIn(pins["syndrome_i"].Width, streamBits),
            "u_in",
            new Pins { ["frame_o"] = pins["syndrome_i"], ["valid_o"] = pins["syndrome_valid_i"], ["ready_i"] = pins["syndrome_ready_o"] });
        foreach (Declaration port in Settings.Select(decoder.Port))
        {
            pins[port.Name] = top.Register($"{port.Name[..^2]}_q", top.Input(port.Name, port.Width, port.Comment), clock, ~pins["syndrome_valid_i"]);
        }
        top.InstanceThrough(decoder, "u_decoder", pins);
        top.InstanceThrough(
            Cells.StreamOut(pins["estimate_o"].Width, streamBits),
            "u_out",
            new Pins { ["frame_i"] = pins["estimate_o"], ["valid_i"] = pins["estimate_valid_o"], ["ready_o"] = pins["estimate_ready_i"] });
        top.Assign(
            top.Output("m_axis_tuser", DecoderDesign.IterationBits + 1, "On every beat: the iteration count above the converged flag."),
            top.Register("status_q", Bits.Join(pins["converged_o"], pins["iterations_o"]), clock, pins["estimate_ready_i"]));
        return top;
    }

    /// <summary>The whole bytes that hold a section's physical qubits, or the final memory qubits.</summary>
    private static int FormerBeatBits(TurboCode code) => ((2 * Math.Max(code.Inner.Encoder.N, code.Inner.Encoder.M)) + 7) / 8 * 8;

    public static Module Former(TurboCode code, int streamBits)
    {
        var top = new Module(FormerName, """
            The syndrome former between two AXI4-Streams. It takes the final memory qubits, then a section per beat from the last to the first,
            which is the order that an inverse encoder needs. It sends the syndrome as the stream decoder takes it, with the logical error beside.
            """);
        (Slice clock, _) = (top.Input("clk_i"), top.Input("rst_ni", 1, "Asynchronous, active low."));
        (ModuleInterface inner, ModuleInterface outer) = (Cells.InverseEncoder(code.Inner), Cells.InverseEncoder(code.Outer));
        Pins Outputs(ModuleInterface cell, string name) =>
            new(cell.Ports.Where(port => port.Direction == Direction.Output).ToDictionary(port => port.Name, Bits (port) => top.Wire($"{name}_{port.Name[..^2]}", port.Width)));

        (Pins first, Pins second) = (Outputs(inner, "inner"), Outputs(outer, "outer"));
        Slice ready = top.Wire("ready");
        first["qubits_i"] = top.Input("s_axis_tdata", FormerBeatBits(code), DecoderShell.PauliComment).Part(0, inner.Port("qubits_i").Width);
        first["qubits_valid_i"] = top.Input("s_axis_tvalid");
        top.Assign(top.Output("s_axis_tready"), first["qubits_ready_o"]);
        first["ready_i"] = second["ready_i"] = top.Wire("sent", second["valid_o"] & ready);
        top.InstanceThrough(inner, "u_inner", first);

        top.Comment("De-interleaver: the inner logical qubits that each step of the outer inverse encoder takes.");
        (int count, int linkWidth) = (outer.Port("qubits_i").Width / 2, Cells.WidthOf(code.Links - 1));
        Slice links = top.Lookup("links", second["step_o"], [.. InverseSteps(code.Outer).Select(step =>
            Bits.Packed(Enumerable.Range(0, count).Select(j => (linkWidth, j < step.Count ? code.Interleaver.Inverse[step.First + j] : 0))))]);
        second["qubits_i"] = Bits.Join(Enumerable.Range(0, count).Select(j => top.Selected($"outer_qubit{j}", first["logical_o"], code.Links, links.Entry(j, linkWidth))));
        second["qubits_valid_i"] = first["valid_o"];
        top.InstanceThrough(outer, "u_outer", second);

        Bits syndrome = Bits.Join(new[] { (code.Inner, first), (code.Outer, second) }.Where(row => row.Item1.SyndromeBits > 0).Select(row => row.Item2["syndrome_o"]));
        top.Comment("The encoders' registers have no reset, so the outputs take zeros until those are full.");
        Bits OnceValid(Bits value) => second["valid_o"].Choose(value, Bits.Constant(value.Width, 0));
        top.InstanceThrough(Cells.StreamOut(code.SyndromeBits, streamBits), "u_out", new Pins { ["frame_i"] = OnceValid(syndrome), ["valid_i"] = second["valid_o"], ["ready_o"] = ready });
        top.Assign(top.Output("logical_o", 2 * code.LogicalQubits, "Holds while m_axis_tvalid is high."), top.Register("logical_q", OnceValid(second["logical_o"]), clock, ready));
        return top;
    }

    /// <summary>The physical qubits that each step of an inverse encoder takes.</summary>
    public static IEnumerable<(int First, int Count)> InverseSteps(ConvolutionalCode code) =>
        Enumerable.Range(0, code.Sections + 1).Reverse().Select(t => (First: t * code.Encoder.N, Count: t == code.Sections ? code.Encoder.M : code.Encoder.N)).Where(step => step.Count > 0);
}
