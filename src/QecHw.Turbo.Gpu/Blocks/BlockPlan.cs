using QecHw.Core.Algebra;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;
using QecHw.Turbo.Graph;

namespace QecHw.Turbo.Gpu.Blocks;

/// <summary>A message that a block takes into its workspace, in phase 0.</summary>
internal sealed record Intake(Port Port, WorkTable Table);

/// <summary>A message that a block normalizes and sends.</summary>
/// <param name="Output">As the graph has it.</param>
/// <param name="Source">The table that it comes from, or null if all its possible values are alike.</param>
/// <param name="Least">A few entries, of which one is the least of the message.</param>
/// <param name="Phase">When it is sent.</param>
internal sealed record Emission(Output Output, WorkTable? Source, Terms? Least, int Phase);

/// <summary>A block graph as a team runs it: in phases, each of which reads only what earlier ones wrote.</summary>
internal sealed class BlockPlan
{
    /// <summary>Each member that sends an entry finds the least of 2^this for itself.</summary>
    private const int LeastBits = 2;

    private readonly int sumMax;
    private readonly Dictionary<Table, WorkTable> tables = [];
    private readonly List<TeamPass> passes = [];

    public BlockPlan(string name, BlockGraph graph, Row row, DecoderDesign design)
    {
        Name = name;
        sumMax = design.Sum.Max;
        IEnumerable<Table?> read = graph
            .Stages.SelectMany(stage => stage.Reads)
            .Concat(graph.Outputs.Select(o => o.Table));
        var intakes = new List<Intake>();
        foreach (Table input in read.OfType<Table>().Where(table => table.Id < graph.Ports.Count).Distinct())
        {
            Port port = graph.Ports[input.Id];
            tables[input] = new WorkTable(input.IndexBits, design.InputFormat(port, row).Max, phase: 0);
            intakes.Add(new Intake(port, tables[input]));
        }
        Qubits = [.. intakes.Where(intake => !intake.Port.IsState)];
        States = [.. intakes.Where(intake => intake.Port.IsState)];

        foreach (Stage stage in graph.Stages)
        {
            Operand[] operands = stage.B is null ? [stage.A] : [stage.A, stage.B];
            Terms[] terms = [.. operands.Select(operand => new Terms(tables[operand.Table], operand.Strides))];
            tables[stage.Result] = Merge(terms, stage.Result.IndexBits, isPlainMin: false);
        }
        Emissions = [.. graph.Outputs.Select(PlanEmission)];
        Phases = 1 + Emissions.Select(emission => emission.Phase).DefaultIfEmpty().Max();
        WorkspaceWords = Workspace.LayOut(this);
    }

    public string Name { get; }

    public Intake[] Qubits { get; }

    public Intake[] States { get; }

    /// <summary>In the order of a job's record.</summary>
    public IEnumerable<Intake> Intakes => Qubits.Concat(States);

    public IReadOnlyList<TeamPass> Passes => passes;

    /// <summary>In the order of a job's record, where they follow the intakes.</summary>
    public Emission[] Emissions { get; }

    public int Phases { get; }

    public int WorkspaceWords { get; }

    public IEnumerable<WorkTable> Tables =>
        Intakes.Select(intake => intake.Table).Concat(passes.Select(pass => pass.Result.Table));

    private WorkTable Merge(Terms[] operands, int resultBits, bool isPlainMin)
    {
        passes.AddRange(TeamPass.Merging(operands, resultBits, sumMax, isPlainMin));
        return passes[^1].Result.Table;
    }

    private Emission PlanEmission(Output output)
    {
        if (output.Table is null)
        {
            return new Emission(output, Source: null, Least: null, Phase: 0);
        }

        // The entries that a message takes are closed under XOR, so a basis of them serves as strides.
        WorkTable source = tables[output.Table];
        uint[] taken = [.. output.Entries.Where(entry => entry > 0).Select(entry => (uint)entry)];
        var least = new Terms(source, Gf2.Canonical(taken));
        if (least.Strides.Length > LeastBits)
        {
            WorkTable few = Merge([least], LeastBits, isPlainMin: true);
            least = new Terms(few, few.Strides);
        }
        int phase = least.Table.Phase + 1;
        source.ReadIn(phase);
        least.Table.ReadIn(phase);
        return new Emission(output, source, least, phase);
    }
}
