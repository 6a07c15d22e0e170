namespace QecHw.Decoding.Graph;

/// <summary>The order in which a block's inputs are combined. A set of ports is a bit mask.</summary>
internal interface ISplitPlan
{
    /// <summary>One half of the set's split; the other is the rest.</summary>
    int PartOf(int set);

    /// <summary>The parities that the set's table must keep apart. It merges over all others.</summary>
    uint[] Visible(int set);
}
