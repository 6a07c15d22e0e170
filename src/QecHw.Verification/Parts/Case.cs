namespace QecHw.Verification.Parts;

/// <summary>One input of a part: a frame, or what a block is given in one period of a frame.</summary>
/// <param name="Frame">Its frame's number, which also picks the stalls and resets that it meets.</param>
/// <param name="Inputs">Tables of words, by the names in <see cref="Part.Tables"/>.</param>
internal sealed record Case(long Frame, IReadOnlyDictionary<string, int[]> Inputs)
{
    /// <summary>What makes it a corner case, or null if it comes from the channel.</summary>
    public string? Corner { get; init; }

    /// <summary>For a block: the period of the frame in which it saw this input.</summary>
    public int Period { get; init; }

    /// <summary>For a block: its place in the row.</summary>
    public int? Section { get; init; }
}

/// <summary>The shape of a table in a case.</summary>
internal sealed record InputTable(string Name, int Count, int Max, bool IsOptional = false);

/// <summary>The cases that one simulation runs from power-up.</summary>
/// <param name="PowerUp">Picks the registers' first contents, and the noise on idle inputs.</param>
/// <param name="Cases">In order.</param>
/// <param name="IsCalm">Leaves out the stalls and resets.</param>
internal sealed record Batch(long PowerUp, IReadOnlyList<Case> Cases, bool IsCalm = false);
