using QecHw.Eda.Preprocessing;
using QecHw.Eda.Simulation;
using QecHw.Verification.Parts;

namespace QecHw.Verification.Cosimulation;

/// <summary>Says which batches a user's RTL must pass again, with other values for its unknown bits.</summary>
/// <remarks>
/// A random fill gets an unknown bit right half the time. All zeros and all ones cannot both get it right.
/// </remarks>
/// <param name="users">The RTL.</param>
/// <param name="isHandwritten">It came with a port map, and not from our generator.</param>
internal sealed class Reruns(FlatSources users, bool isHandwritten)
{
    /// <summary>The cases that show a register without a reset.</summary>
    private const int OpeningCases = 2;

    /// <summary>More of them, since a run may have only a batch or two.</summary>
    private const int RandomPowerUps = 7;

    /// <summary>Far from the numbers of frames, which the batches' own power-ups are.</summary>
    private const int FirstPowerUp = 1 << 30;

    private readonly bool hasUsersRtl = users.Design.Text.Length > 0;

    /// <summary>
    /// Any case may be the one that reaches an X, so then every batch is run again, whole. Handwritten RTL can make an
    /// X without spelling one: by a select that is out of range, or by reading a word that it has not written.
    /// </summary>
    private readonly bool mayHaveUnknowns = isHandwritten || Unknowns.AreWrittenIn(users.Design);

    public IEnumerable<Batch> Of(Batch batch, bool isFirst)
    {
        Batch opening = batch with { Cases = [.. batch.Cases.Take(OpeningCases)] };
        bool testsPowerUp = isFirst && hasUsersRtl;
        if (mayHaveUnknowns || testsPowerUp)
        {
            Batch filled = mayHaveUnknowns ? batch : opening;
            yield return filled with
            {
                Fill = Fill.Zeros,
            };
            yield return filled with
            {
                Fill = Fill.Ones,
            };
        }
        for (int trial = 0; testsPowerUp && trial < RandomPowerUps; trial++)
        {
            long powerUp = FirstPowerUp + (batch.PowerUp % (FirstPowerUp / 2)) + trial;
            yield return opening with
            {
                PowerUp = powerUp,
                Fill = Fill.Random,
            };
        }
    }
}
