namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>Gives each edge a lane among its check's words.</summary>
/// <remarks>
/// A GPU reads the edges of a slice at once, but takes turns over the words that lie in one bank of its local memory.
/// A check's edges can have its lanes in any order, so each takes the word that makes it wait least.
/// </remarks>
internal sealed class LanePicker(int checks, int lanesPerWord)
{
    private const int Banks = MessageLayout.Slice;

    /// <summary>By check: its words that have a free lane.</summary>
    private readonly List<OpenWord>[] openWords = new List<OpenWord>[checks];

    /// <summary>The words of the edges that are read at once, and how many of them each bank has.</summary>
    private readonly HashSet<int> wordsRead = [];
    private readonly int[] bankLoads = new int[Banks];

    /// <summary>Only a check's last word has spare lanes.</summary>
    public void AddCheck(int check, int firstWord, int degree)
    {
        openWords[check] = [];
        for (int row = 0; row * lanesPerWord < degree; row++)
        {
            int lanes = Math.Min(lanesPerWord, degree - (row * lanesPerWord));
            openWords[check].Add(new OpenWord(firstWord + (row * MessageLayout.RowWords), lanes));
        }
    }

    /// <summary>The edges from here on are read together.</summary>
    public void BeginRead()
    {
        wordsRead.Clear();
        Array.Clear(bankLoads);
    }

    /// <summary>Returns the number of a free lane of this check's.</summary>
    public int Take(int check)
    {
        // A word for each bank is choice enough, and keeps the cost of a wide check linear.
        List<OpenWord> open = openWords[check];
        int first = Math.Max(0, open.Count - Banks);
        int chosen = Enumerable.Range(first, open.Count - first).MinBy(index => CostOf(open[index]));

        (int word, int freeLanes) = open[chosen];
        open[chosen] = new OpenWord(word, freeLanes - 1);
        if (freeLanes == 1)
        {
            open.RemoveAt(chosen);
        }
        if (wordsRead.Add(word))
        {
            bankLoads[word % Banks]++;
        }
        return (word * lanesPerWord) + freeLanes - 1;
    }

    /// <summary>Of words that wait alike, the emptiest leaves later edges the most choice.</summary>
    private (int Turns, int Fullness) CostOf(OpenWord open) =>
        (wordsRead.Contains(open.Word) ? 0 : bankLoads[open.Word % Banks], -open.FreeLanes);

    private readonly record struct OpenWord(int Word, int FreeLanes);
}
