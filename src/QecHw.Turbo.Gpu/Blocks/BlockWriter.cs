using QecHw.Core.Algebra;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Graph;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>Writes each phase of some blocks as a function, in straight lines of OpenCL.</summary>
/// <remarks>
/// Where a work item's first entry lies would take many operations to work out, so it reads that from
/// <see cref="Places"/>. Its other entries are at constant distances. All of these are in bytes.
/// </remarks>
internal sealed class BlockWriter
{
    /// <summary>The place of a value that no transition has, as <c>messages.cl</c> defines it.</summary>
    private const uint Nowhere = uint.MaxValue;

    private const int WordBytes = sizeof(uint);

    private readonly DecoderDesign design;
    private readonly List<string> lines = [];
    private readonly List<uint> places = [];

    public BlockWriter(PhaseList phases, DecoderDesign design)
    {
        this.design = design;
        foreach ((int number, (BlockPlan plan, int phase)) in phases.All.Index())
        {
            lines.Add($"/* {plan.Name}, phase {phase} */");
            lines.Add($"INLINE void phase{number}(const Member* member) {{");
            WritePhase(plan, phase);
            lines.Add("}");
        }
    }

    public string Text => string.Join('\n', lines);

    public uint[] Places => [.. places];

    /// <summary>The entry of an item's that lies this many words from its first.</summary>
    private static string Entry(string first, Access access, uint offset)
    {
        // Where no item's offset has a bit, XOR is addition, which a load does for nothing.
        uint flipped = offset & access.ItemMask;
        uint added = offset ^ flipped;
        return $"WORK_PAST({first} ^ {flipped * WordBytes}, {added * WordBytes})";
    }

    private void WritePhase(BlockPlan plan, int phase)
    {
        if (phase == 0)
        {
            WriteIntakes(plan);
        }
        foreach (TeamPass pass in plan.Passes.Where(pass => pass.Phase == phase))
        {
            WritePass(pass);
        }
        foreach ((int index, Emission emission) in plan.Emissions.Index().Where(sent => sent.Item.Phase == phase))
        {
            WriteEmission(emission, field: (2 * plan.Intakes.Count()) + index);
        }
    }

    private void WriteIntakes(BlockPlan plan)
    {
        if (plan.Qubits.Length > 0)
        {
            int list = List(plan.Qubits.SelectMany(intake => Access.Whole(intake.Table).FirstWords));
            Statement($"take_qubits(member, {plan.Qubits.Length}, {list});");
        }
        foreach ((int index, Intake intake) in plan.States.Index())
        {
            int list = List(Access.Whole(intake.Table).FirstWords);
            Statement($"take_state(member, {plan.Qubits.Length + index}, {intake.Table.Size}, {list});");
        }
        if (plan.Intakes.Any())
        {
            int states = plan.States.FirstOrDefault()?.Table.Size ?? 1;
            Statement($"fetch_ahead(member, {plan.Qubits.Length}, {plan.Intakes.Count()}, {states});");
        }
    }

    private void WritePass(TeamPass pass)
    {
        Statement($"FOR_ITEMS({1 << pass.Result.ItemStrides.Length}) {{");
        string[][] entries = [.. pass.Operands.Select((operand, index) => Load($"{(char)('a' + index)}", operand))];
        string[] terms = entries[0];
        if (entries.Length > 1)
        {
            bool maySaturate = pass.Operands.Sum(operand => operand.Table.Largest) > design.Sum.Max;
            string Sum(string a, string b) => maySaturate ? $"add({a}, {b})" : $"{a} + {b}";
            terms = [.. entries[0].Zip(entries[1], Sum).Select((sum, term) => Local($"sum{term}", sum))];
        }

        // min* is not associative, so the terms pair as in the RTL: the lower half with the upper.
        string merge = pass.IsPlainMin ? "least" : "min_star";
        while (terms.Length > 1 << pass.Result.OwnStrides.Length)
        {
            string[] pairs = terms;
            int half = pairs.Length / 2;
            string Merged(int term) => Local($"merged{half}_{term}", $"{merge}({pairs[term]}, {pairs[half + term]})");
            terms = [.. Enumerable.Range(0, half).Select(Merged)];
        }

        Local("result", $"PLACE({List(pass.Result.FirstWords)})");
        foreach ((int number, string term) in terms.Index())
        {
            Statement($"  {Entry("result", pass.Result, pass.Result.OwnOffset(number))} = {term};");
        }
        Statement("}");
    }

    /// <summary>Reads each entry that an item needs once, and returns the name of each term's.</summary>
    private string[] Load(string name, Access operand)
    {
        Local(name, $"PLACE({List(operand.FirstWords)})");
        uint[] offsets = [.. Enumerable.Range(0, 1 << operand.OwnStrides.Length).Select(operand.OwnOffset)];
        foreach (uint offset in offsets.Distinct())
        {
            Local($"{name}{offset}", Entry(name, operand, offset));
        }
        return [.. offsets.Select(offset => $"{name}{offset}")];
    }

    private void WriteEmission(Emission emission, int field)
    {
        Output output = emission.Output;
        int largest = design.OutputFormat(output.Port).Max;
        uint WordOf(int entry) =>
            emission.Source is WorkTable source ? (uint)source.Start + source.OffsetOf((uint)entry) : 0;

        int list = List(output.Entries.Select(entry => entry < 0 ? Nowhere : WordOf(entry)));
        if (emission.Least is not Terms least)
        {
            Statement($"send_uniform(member, {field}, {output.Entries.Length}, {list}, {largest});");
            return;
        }
        string Candidate(int number)
        {
            uint word = (uint)least.Table.Start + least.Table.OffsetOf(Gf2.Combine(least.Strides, (uint)number));
            return $"WORK_PAST(member->work_start, {word * WordBytes})";
        }

        IEnumerable<string> candidates = Enumerable.Range(0, 1 << least.Strides.Length).Select(Candidate);
        string best = candidates.Aggregate((lower, next) => $"least({lower}, {next})");
        int scale = design.ScaleOn(output.Port);
        Statement($"send(member, {field}, {output.Entries.Length}, {list}, {largest}, {scale}, {best});");
    }

    /// <summary>Adds some words' places to <see cref="Places"/>, and returns where they start.</summary>
    private int List(IEnumerable<uint> words)
    {
        int start = places.Count;
        places.AddRange(words.Select(word => word == Nowhere ? Nowhere : word * WordBytes));
        return start;
    }

    private string Local(string name, string value)
    {
        Statement($"  const uint {name} = {value};");
        return name;
    }

    private void Statement(string text) => lines.Add($"  {text}");
}
