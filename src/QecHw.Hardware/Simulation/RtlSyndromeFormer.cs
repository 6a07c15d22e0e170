using QecHw.Codes.Algebra;
using QecHw.Codes.Turbo;
using QecHw.Hardware.Generation;

namespace QecHw.Hardware.Simulation;

/// <summary>The generated syndrome former under Verilator.</summary>
internal sealed class RtlSyndromeFormer : ISyndromeFormer, IDisposable
{
    private readonly Simulator simulator;

    public RtlSyndromeFormer(TurboCode code, Action<string> note)
    {
        Verilator.CheckSize(code);
        var former = SourceSet.Former(code);
        simulator = new Simulator(Verilator.Build(new Bench([("u_former", former.Top)], []), former.Files, note));
    }

    public void Form(ReadOnlySpan<Pauli> error, Span<byte> syndrome, Span<Pauli> logical)
    {
        Pauli[] paulis = [.. error];
        simulator.Set("error_i", 2, qubit => (int)paulis[qubit]);
        simulator.Clock();
        (Field bits, Field qubits) = (simulator.Output("syndrome_o"), simulator.Output("logical_o"));
        for (int i = 0; i < syndrome.Length; i++)
        {
            syndrome[i] = (byte)simulator.Get(bits, i, 1);
        }
        for (int i = 0; i < logical.Length; i++)
        {
            logical[i] = (Pauli)simulator.Get(qubits, i, 2);
        }
    }

    public void Dispose() => simulator.Dispose();
}
