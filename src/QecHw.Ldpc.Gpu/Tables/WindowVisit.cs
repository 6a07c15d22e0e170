using QecHw.Core.Channels;
using QecHw.Ldpc.Decoders;
using QecHw.Ldpc.Dem.Decoding;
using QecHw.Ldpc.Dem.Family;
using QecHw.Ldpc.Dem.Model;
using QecHw.Ldpc.Family;

namespace QecHw.Ldpc.Gpu.Tables;

/// <summary>A window at one position in a frame.</summary>
/// <param name="Layout">Its problem.</param>
/// <param name="FirstDetector">Its first, among the frame's.</param>
/// <param name="FirstCarried">The first after its committed rounds.</param>
/// <param name="PriorsOf">Gives its variables' priors from a frame's own. Both are in nats.</param>
internal sealed record WindowVisit(
    WindowLayout Layout,
    int FirstDetector,
    int FirstCarried,
    Func<float[], float[]> PriorsOf
)
{
    /// <summary>A code is one window.</summary>
    public static List<WindowVisit> Of(LdpcFixedModel decoder, PauliChannel assumed)
    {
        var layout = new WindowLayout(BinaryProblem.Of(decoder.Code, assumed), decoder.Design);
        return [new WindowVisit(layout, FirstDetector: 0, FirstCarried: decoder.Code.Checks, priors => priors)];
    }

    public static List<WindowVisit> Of(DemFixedModel decoder, PauliChannel assumed)
    {
        (DetectorModel model, DemDesign design) = decoder;
        WindowLayout LayoutOf(Window window) =>
            new(window.Problem, design.Decoder)
            {
                CertainDetectors = window.CertainDetectors,
                CertainEffects = window.CertainEffects,
            };

        List<WindowRun> runs = WindowPlan.Of(model, design.Windows, assumed, design.HasShotPriors);
        Dictionary<Window, WindowLayout> layouts = runs.Select(run => run.Window)
            .Distinct()
            .ToDictionary(window => window, LayoutOf);
        WindowVisit VisitAt(WindowRun run, int position)
        {
            int round = run.FirstRound + (position * run.Stride);
            int firstDetector = model.Rounds.Starts[round];
            return new WindowVisit(
                layouts[run.Window],
                firstDetector,
                FirstCarried: firstDetector + run.Window.CommittedDetectors,
                priors => run.Window.PriorsOf(priors.AsSpan(model.ErrorStarts[round]))
            );
        }

        return [.. runs.SelectMany(run => Enumerable.Range(0, run.Count).Select(position => VisitAt(run, position)))];
    }
}
