using System.Numerics;
using System.Runtime.CompilerServices;
using QecHw.Decoding.Design;
using QecHw.Decoding.Graph;

namespace QecHw.Decoding.Lanes;

/// <summary>A block graph compiled to passes over a small workspace. Point its ports at messages, then run it.</summary>
internal sealed unsafe class BlockProgram<T, TOperations>
    where T : unmanaged, INumber<T>
    where TOperations : struct, IOperations<T>
{
    private readonly TOperations operations;
    private readonly Domain<T> domain;
    private readonly Vector<T>** tables;
    private readonly BoundPass<T>* passes;
    private readonly delegate*<in TOperations, BoundPass<T>*, void>[] kernels;
    private readonly Emission[] emissions;

    public BlockProgram(BlockGraph graph, DecoderDesign design, Domain<T> domain, TOperations operations, Arena arena)
    {
        (this.domain, this.operations) = (domain, operations);
        int tableCount = graph.Stages.Select(stage => stage.Result.Id + 1).Append(graph.Ports.Count).Max();
        Pass[] plan = [.. graph.Stages.SelectMany(stage => Pass.Split(stage, () => tableCount++))];
        tables = (Vector<T>**)arena.Allocate<nint>(tableCount);
        Outputs = (Vector<T>**)arena.Allocate<nint>(graph.Ports.Count);
        PlaceTables(plan, [.. graph.Outputs.Select(output => output.Table?.Id ?? -1)], arena);

        passes = arena.Allocate<BoundPass<T>>(plan.Length);
        kernels = new delegate*<in TOperations, BoundPass<T>*, void>[plan.Length];
        var biases = new T[tableCount];
        foreach ((int i, Pass pass) in plan.Index())
        {
            biases[pass.Result] = pass.B < 0 ? biases[pass.A] : domain.Bias;
            uint* offsets = arena.Copy<uint>(pass.Offsets);
            kernels[i] = Kernels<T, TOperations>.For(pass);
            passes[i] = new BoundPass<T>
            {
                Rebias = new Vector<T>(pass.B < 0 ? T.Zero : domain.Bias - biases[pass.A] - biases[pass.B]),
                A = (byte**)(tables + pass.A),
                B = (byte**)(tables + pass.B),
                Result = (byte*)tables[pass.Result],
                Offsets = offsets,
                End = offsets + pass.Offsets.Length,
                RunLength = pass.RunLength,
            };
        }

        emissions =
        [
            .. graph.Outputs.Select(output => new Emission(
                graph.Ports.Index().First(port => port.Item == output.Port).Index,
                output.Table?.Id ?? -1,
                output.Port.Size,
                output.IsWholeTable ? null : output.Entries,
                domain.Worst(output.Port.IsState ? design.State : design.Extrinsic),
                !output.Port.IsState && output.Port.HasInput)),
        ];
    }

    /// <summary>By port: the incoming message.</summary>
    public Vector<T>** Inputs => tables;

    /// <summary>By port: where the outgoing message goes. It must not overlap an input.</summary>
    public Vector<T>** Outputs { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        for (int i = 0; i < kernels.Length; i++)
        {
            kernels[i](in operations, passes + i);
        }
        foreach (Emission emission in emissions)
        {
            if (emission.Entries is null)
            {
                domain.Normalize(tables[emission.Table], Outputs[emission.Port], emission.Size, emission.Worst, emission.IsExtrinsic);
            }
            else
            {
                EmitRearranged(emission, emission.Entries);
            }
        }
    }

    private void EmitRearranged(Emission emission, int[] entries)
    {
        // Value 0 is always possible, so its entry can stand in for the impossible ones while the best is found.
        Vector<T>* message = Outputs[emission.Port];
        for (int value = 0; value < entries.Length; value++)
        {
            message[value] = emission.Table < 0 ? new Vector<T>(domain.Best) : tables[emission.Table][Math.Max(0, entries[value])];
        }
        domain.Normalize(message, message, entries.Length, emission.Worst, emission.IsExtrinsic);
        for (int value = 0; value < entries.Length; value++)
        {
            message[value] = entries[value] < 0 ? new Vector<T>(emission.Worst) : message[value];
        }
    }

    /// <summary>Gives each result the memory of a table of its size that nothing reads any more, to stay inside the first-level cache.</summary>
    private void PlaceTables(Pass[] plan, int[] outputs, Arena arena)
    {
        foreach ((int i, Pass pass) in plan.Index())
        {
            bool IsLive(int table) => outputs.Contains(table) || plan[i..].Any(later => later.A == table || later.B == table);

            Pass? dead = plan[..i].LastOrDefault(earlier =>
                earlier.Size == pass.Size && !plan[..i].Any(other => tables[other.Result] == tables[earlier.Result] && IsLive(other.Result)));
            tables[pass.Result] = dead is null ? arena.Vectors(pass.Size, domain.Best) : tables[dead.Result];
        }
    }

    private sealed record Emission(int Port, int Table, int Size, int[]? Entries, T Worst, bool IsExtrinsic);
}
