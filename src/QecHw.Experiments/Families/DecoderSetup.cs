using System.Text.Json.Nodes;
using QecHw.Core.Channels;
using QecHw.Core.Running;
using QecHw.Experiments.MonteCarlo;
using QecHw.Experiments.Sweeps;

namespace QecHw.Experiments.Families;

/// <summary>
/// Does the work that threads share for an assumed channel, and returns what makes each thread's decoder.
/// </summary>
internal delegate Func<IFrameDecoder> DecoderFactory(PauliChannel assumed);

/// <summary>A decoder of any family, with its engine and all its settings chosen.</summary>
/// <param name="Problem">What it decodes.</param>
/// <param name="Name">For the decoder column of a sweep file.</param>
/// <param name="Settings">
/// The engine, and every setting that can change a count. They are part of a sweep's id, so a new setting is left
/// out while it has its default, and stored ids then still hold.
/// </param>
/// <param name="Prepare">Makes the decoders.</param>
internal sealed record DecoderSetup(IProblem Problem, string Name, JsonObject Settings, DecoderFactory Prepare)
{
    /// <summary>The key of <see cref="RevisionFor"/> in a point's metadata. Revision 1 is left out.</summary>
    public const string RevisionKey = "revision";

    /// <summary>
    /// Which revision of the decoder runs on an assumed channel. A correction raises it only where counts can change,
    /// so that those points get new ids and all others keep theirs.
    /// </summary>
    public Func<PauliChannel, int> RevisionFor { get; init; } = _ => 1;

    /// <summary>What it computes, if it is the fixed engine and a GPU could take its place.</summary>
    public FixedModel? Model { get; init; }

    /// <summary>Its other stop rules on an assumed channel, if it can stop early on a wrong answer.</summary>
    public Func<PauliChannel, StopLadder>? LadderFor { get; init; }

    /// <summary>The random frames of a seed, through this decoder.</summary>
    public PauliExperiment Frames(Noise noise, ulong seed, int threads) =>
        new(Problem, noise.Actual, seed, Prepare(noise.Assumed), threads);

    /// <summary>Those frames as a point of a sweep, with nothing counted yet.</summary>
    public SweepRow Describe(string codeName, Noise noise, ulong seed)
    {
        var metadata = new JsonObject
        {
            ["code"] = codeName,
            ["p"] = noise.P,
            ["seed"] = seed,
        };
        foreach ((string key, JsonNode? value) in Problem.Describe().Concat(Settings).Concat(noise.Traits))
        {
            metadata[key] = value?.DeepClone();
        }
        int revision = RevisionFor(noise.Assumed);
        if (revision > 1)
        {
            metadata[RevisionKey] = revision;
        }
        return SweepRow.Of(Name, metadata);
    }
}
