using QecHw.Core.Algebra;
using QecHw.Ldpc.Dem.Model;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>What each error of the channel does to a frame, as <c>form.cl</c> reads it.</summary>
/// <param name="Qubits">The channel's.</param>
/// <param name="ListsPerQubit">One for each of X, Y and Z, or one for any.</param>
/// <param name="Lists">Their bits count through the estimated qubits and then the syndrome.</param>
internal sealed record FormerTables(int Qubits, int ListsPerQubit, EffectLists Lists)
{
    public static FormerTables Of(LdpcCode code)
    {
        Pauli[] errors = [Pauli.X, Pauli.Y, Pauli.Z];
        var lists = new EffectLists();
        for (int qubit = 0; qubit < code.Qubits; qubit++)
        {
            foreach (Pauli error in errors)
            {
                lists.Add(qubit, error);
                lists.AddBits(code.Flipped(qubit, error), firstBit: code.Qubits);
                lists.EndList();
            }
        }
        return new FormerTables(code.Qubits, errors.Length, lists);
    }

    public static FormerTables Of(DetectorModel model)
    {
        var lists = new EffectLists();
        foreach (Mechanism error in model.AllErrors())
        {
            lists.AddBits(error.Observables);
            lists.AddBits(error.Detectors, firstBit: model.Observables);
            lists.EndList();
        }
        return new FormerTables(model.Errors, ListsPerQubit: 1, lists);
    }
}
