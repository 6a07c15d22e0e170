using QecHw.Eda.Simulation;
using QecHw.Verification.Parts;

namespace QecHw.Verification.Cosimulation;

/// <summary>Says which batches a user's RTL must pass again, with other values for its unknown bits.</summary>
/// <remarks>
/// A random fill gets an unknown bit right half the time. All zeros and all ones cannot both get it right.
/// The source does not show whether there is such a bit: a select that is out of range makes one, and so does reading
/// a word that has not been written. Any case may be the one that reaches it.
/// </remarks>
internal static class Reruns
{
    /// <summary>The cases that show a register without a reset.</summary>
    private const int OpeningCases = 2;

    /// <summary>More of them, since a run may have only a batch or two.</summary>
    private const int RandomPowerUps = 7;

    /// <summary>Far from the numbers of frames, which the batches' own power-ups are.</summary>
    private const int FirstPowerUp = 1 << 30;

    public static IEnumerable<Batch> Of(Batch batch, bool isFirst)
    {
        Batch[] filled = [batch with { Fill = Fill.Zeros }, batch with { Fill = Fill.Ones }];
        return isFirst ? filled.Concat(OtherPowerUps(batch)) : filled;
    }

    private static IEnumerable<Batch> OtherPowerUps(Batch batch)
    {
        Batch opening = batch with { Cases = [.. batch.Cases.Take(OpeningCases)], Fill = Fill.Random };
        for (int trial = 0; trial < RandomPowerUps; trial++)
        {
            long powerUp = FirstPowerUp + (batch.PowerUp % (FirstPowerUp / 2)) + trial;
            yield return opening with
            {
                PowerUp = powerUp,
            };
        }
    }
}
