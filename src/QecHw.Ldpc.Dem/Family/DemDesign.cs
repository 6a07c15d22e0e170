using System.Text.Json.Nodes;
using QecHw.Core;
using QecHw.Core.Channels;
using QecHw.Core.Files;
using QecHw.Core.Running;
using QecHw.Experiments.Families;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Dem.Decoding;
using QecHw.Ldpc.Dem.Model;
using QecHw.Ldpc.Family;
using QecHw.Ldpc.Relay;

namespace QecHw.Ldpc.Dem.Family;

/// <summary>A decoder for a detector error model.</summary>
/// <param name="Decoder">One that <see cref="BinaryEngines"/> has.</param>
/// <param name="Windows">Null to decode the model whole.</param>
internal sealed record DemDesign(LdpcDesign Decoder, WindowShape? Windows = null)
{
    /// <summary>
    /// A whole model's many errors keep Relay-BP iterating past its first, hasty decisions. A window's few do not.
    /// </summary>
    private const int LeastIterationsInWindow = 4;

    public static LdpcDecoder[] Decoders { get; } = [LdpcDecoder.Relay, LdpcDecoder.MinSum, LdpcDecoder.BpOsd];

    /// <summary>Whether every shot will bring priors of its own.</summary>
    public bool HasShotPriors { get; init; }

    /// <inheritdoc cref="WindowedDecoder.OnWindow"/>
    public Action<long, Frame>? OnWindow { get; init; }

    /// <summary>Fills in what the windows decide, and drops a window that holds the whole model.</summary>
    public DemDesign For(DetectorModel model)
    {
        if (Windows is not null && model.Rounds.Count == 1)
        {
            throw new InputException(
                "windows need rounds, and neither this model's coordinates nor its graph show any. "
                    + "Give the number of detectors in a round as --round-detectors."
            );
        }
        if (Windows is null || Windows.Rounds >= model.Rounds.Count)
        {
            return this with { Windows = null };
        }
        RelayDesign relay = Decoder.Relay with
        {
            LeastIterations = Decoder.Relay.LeastIterations ?? LeastIterationsInWindow,
        };
        return this with { Decoder = Decoder with { Relay = relay } };
    }

    public DecoderSetup On(DemProblem problem)
    {
        // Only the cores tell of each window.
        bool suitsGpu = Decoder is { IsFixed: true, HasFixedPoint: true } && OnWindow is null;
        return On(problem, Decoder.IsFixed ? "fixed" : "float", channel => Prepare(problem.Model, channel)) with
        {
            Model = suitsGpu ? new DemFixedModel(problem.Model, this) : null,
        };
    }

    /// <summary>On an engine of the caller's, which a sweep file calls <paramref name="engine"/>.</summary>
    public DecoderSetup On(DemProblem problem, string engine, DecoderFactory prepare)
    {
        JsonObject settings = LdpcDecoders.SettingsOf(Decoder, engine);
        if (Windows is not null)
        {
            settings["window_rounds"] = Windows.Rounds;
            settings["commit_rounds"] = Windows.Commit;
            settings["rounds_id"] = Digest.Of(string.Join(',', problem.Model.Rounds.Starts))[..16];
        }
        return new DecoderSetup(problem, $"dem-{Decoder.Decoder.Spelling()}", settings, prepare);
    }

    private Func<IFrameDecoder> Prepare(DetectorModel model, PauliChannel channel)
    {
        List<WindowRun> runs = WindowPlan.Of(model, Windows, channel, HasShotPriors);
        Dictionary<Window, Func<IFrameDecoder>> engines = runs.Select(run => run.Window)
            .Distinct()
            .ToDictionary(window => window, window => BinaryEngines.For(window.Problem, Decoder));
        return () => new WindowedDecoder(model, runs, window => engines[window]()) { OnWindow = OnWindow };
    }
}
