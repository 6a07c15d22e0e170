using QecHw.CodeDesign.Exit;
using QecHw.Codes.Encoders;
using QecHw.Codes.Files;

namespace QecHw.CodeDesign.Irregular;

/// <summary>The irregular outer code that keeps an inner code's tunnel open to the highest p.</summary>
internal sealed record IrregularDesign(ConvolutionalEncoder Inner, ConvolutionalEncoder[] Subcodes, double[] Weights, double Threshold, Tunnel Tunnel)
{
    /// <summary>Null if no mix opens the tunnel at any p.</summary>
    public static IrregularDesign? Find(ConvolutionalEncoder inner, ConvolutionalEncoder[] subcodes, double rate, Threshold threshold)
    {
        static double RateOf(ConvolutionalEncoder code) => (double)code.K / code.N;

        WeightFit.CheckRate([.. subcodes.Select(RateOf)], rate);
        var fit = new WeightFit([.. subcodes.Select(code => (threshold.Meter.Outer(code), RateOf(code)))], rate);
        if (threshold.Find(inner, curve => new Tunnel(curve, fit.CurveOf(fit.For(curve))).IsOpen) is not (double best, InnerFamily near))
        {
            return null;
        }

        // The threshold is that of the weights as they are printed.
        double[] weights = [.. fit.For(near.At(best)).Select(weight => Math.Round(weight, 4))];
        Transfer outer = fit.CurveOf(weights);
        double p = Math.Round(InnerFamily.Largest(best / 2, best + 0.01, 1e-5, p => new Tunnel(near.At(p), outer).IsOpen) ?? 0, 4);
        return new(inner, subcodes, weights, p, new Tunnel(near.At(p), outer));
    }

    public string ToCodeFile(int logicalQubits) => CodeFile.Write(
        [.. Subcodes.Zip(Weights).Where(part => part.Second > 0).Select(part => EncoderJson.Write(part.First, ("weight", part.Second)))], EncoderJson.Write(Inner), logicalQubits);
}
