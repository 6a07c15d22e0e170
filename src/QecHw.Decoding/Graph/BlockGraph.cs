namespace QecHw.Decoding.Graph;

/// <summary>What a table at the edge of a block describes.</summary>
internal enum Variable
{
    /// <summary>The memory state before the section: alpha comes in, beta goes out.</summary>
    From,

    /// <summary>The memory state after the section: beta comes in, alpha goes out.</summary>
    To,

    Logical,
    Physical,
}

/// <summary>A variable of a section and the traffic on it.</summary>
/// <param name="Variable">Its kind.</param>
/// <param name="Qubit">Which logical or physical qubit of the section it is.</param>
/// <param name="Parities">Bit <c>j</c> of its value is the parity of the transition's number masked by entry <c>j</c>.</param>
/// <param name="HasInput">Whether a message about it comes in.</param>
/// <param name="HasOutput">Whether the block sends out what all its other inputs say about it.</param>
internal sealed record Port(Variable Variable, int Qubit, uint[] Parities, bool HasInput, bool HasOutput)
{
    public bool IsState => Variable is Variable.From or Variable.To;

    public int Size => 1 << Parities.Length;
}

/// <summary>2^<paramref name="IndexBits"/> costs: a port's input or a stage's result.</summary>
/// <param name="Id">Its place among the graph's tables.</param>
/// <param name="IndexBits">The width of its index.</param>
/// <param name="Sources">The ports whose inputs went into it.</param>
internal sealed record Table(int Id, int IndexBits, IReadOnlyList<Port> Sources)
{
    public int Size => 1 << IndexBits;
}

/// <summary>A table read in an order: term <c>t</c> takes the entry at the XOR of the strides that the bits of <c>t</c> pick.</summary>
internal sealed record Operand(Table Table, uint[] Strides);

/// <summary>
/// Forms the terms A + B (or A alone) and halves them <paramref name="MergeBits"/> times with min*,
/// each time pairing the lower half of what is left with the upper half.
/// </summary>
internal sealed record Stage(Table Result, Operand A, Operand? B, int MergeBits)
{
    public int Terms => Result.Size << MergeBits;

    public int Adds => B is null ? 0 : Terms;

    public int Merges => Terms - Result.Size;

    public IEnumerable<Table> Reads => B is null ? [A.Table] : [A.Table, B.Table];
}

/// <summary>An outgoing message: entries of a table, normalized.</summary>
/// <param name="Port">Where it leaves.</param>
/// <param name="Table">Its source, or null if the other inputs say nothing about the port.</param>
/// <param name="Entries">For each value of the port, its entry in the table, or -1 if no transition has that value.</param>
internal sealed record Output(Port Port, Table? Table, int[] Entries)
{
    public bool IsWholeTable => Table?.Size == Entries.Length && Entries.Index().All(e => e.Index == e.Item);
}

/// <summary>
/// A block's arithmetic on the zero-syndrome trellis. The models evaluate this and the generator prints it,
/// so they agree on the order of the min* operations, which are not associative in fixed point.
/// </summary>
/// <param name="Ports">Port <c>i</c>'s input, if it has one, is the table with id <c>i</c>.</param>
/// <param name="Stages">In an order in which they can run.</param>
/// <param name="Outputs">One per port with an output.</param>
internal sealed record BlockGraph(IReadOnlyList<Port> Ports, IReadOnlyList<Stage> Stages, IReadOnlyList<Output> Outputs)
{
    public int Adds => Stages.Sum(stage => stage.Adds);

    public int Merges => Stages.Sum(stage => stage.Merges);

    /// <summary>The part of the graph that some of its outputs need.</summary>
    public BlockGraph Keep(Func<Port, bool> wanted)
    {
        Output[] outputs = [.. Outputs.Where(output => wanted(output.Port))];
        var needed = new HashSet<Table?>(outputs.Select(output => output.Table));
        foreach (Stage stage in Stages.Reverse().Where(stage => needed.Contains(stage.Result)))
        {
            needed.UnionWith(stage.Reads);
        }
        return new BlockGraph(Ports, [.. Stages.Where(stage => needed.Contains(stage.Result))], outputs);
    }
}
