using QecHw.Hdl;

namespace QecHw.Hardware.Simulation;

/// <summary>A signal's place in the harness's stimulus or sample. Each starts on a word.</summary>
internal readonly record struct Field(int Word, int Width)
{
    public int Words => (Width + 31) / 32;
}

/// <summary>The top level under Verilator: it gathers the ports of some modules, and probes inside them, into two wide vectors.</summary>
internal sealed class Bench
{
    public const string Name = "qechw_bench";

    /// <summary>Verilator gives ports of up to 64 bits another C++ type than the harness expects.</summary>
    private const int MinWords = 3;

    /// <param name="instances">Their ports, but for <c>clk_i</c>, must have different names.</param>
    /// <param name="probes">Signals inside them, which are observed under their hierarchical names.</param>
    /// <param name="doneSignal">The output that ends a run of periods.</param>
    public Bench(IReadOnlyList<(string Name, ModuleInterface Module)> instances, IEnumerable<Bits> probes, string? doneSignal = null)
    {
        Declaration[] ports = [.. instances.SelectMany(instance => instance.Module.Ports).Where(port => port.Name != "clk_i")];
        var module = new Module(Name, "Connects the design under test to the harness.");
        (Inputs, InputWords) = Lay(ports.Where(port => port.Direction == Direction.Input).Select(port => (port.Name, port.Width)));
        Dictionary<string, Bits> observed = ports.Where(port => port.Direction == Direction.Output).ToDictionary(port => port.Name, Bits (port) => module.Wire(port.Name, port.Width));
        Bits[] sampled = [doneSignal is null ? Bits.Constant(1, 0) : Bits.Join(observed[doneSignal], Bits.Constant(1, 0)), .. observed.Values, .. probes];
        (Outputs, OutputWords) = Lay(sampled.Select(signal => (signal.ToString(), signal.Width)));

        (Slice clock, Slice stimulus, Slice sample) = (module.Input("clk_i"), module.Input("stimulus_i", 32 * InputWords), module.Output("observed_o", 32 * OutputWords));
        foreach ((string name, ModuleInterface instance) in instances)
        {
            module.Instance(instance, name, instance.Ports.ToDictionary(port => port.Name, port =>
                port.Name == "clk_i" ? clock : observed.GetValueOrDefault(port.Name) ?? stimulus.Part(32 * Inputs[port.Name].Word, port.Width)));
        }
        foreach ((int index, Bits signal) in sampled.Index())
        {
            Field field = Outputs[signal.ToString()];
            int padding = (32 * (index == sampled.Length - 1 ? OutputWords - field.Word : field.Words)) - field.Width;
            module.Assign(sample.Part(32 * field.Word, field.Width + padding), padding == 0 ? signal : Bits.Join(signal, Bits.Constant(padding, 0)));
        }
        Source = module.Emit();
    }

    public string Source { get; }

    public IReadOnlyDictionary<string, Field> Inputs { get; }

    public IReadOnlyDictionary<string, Field> Outputs { get; }

    public int InputWords { get; }

    public int OutputWords { get; }

    private static (Dictionary<string, Field> Fields, int Words) Lay(IEnumerable<(string Name, int Width)> signals)
    {
        var fields = new Dictionary<string, Field>();
        int words = 0;
        foreach ((string name, int width) in signals)
        {
            fields.Add(name, new Field(words, width));
            words += fields[name].Words;
        }
        return (fields, Math.Max(words, MinWords));
    }
}
