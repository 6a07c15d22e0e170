namespace QecHw.Experiments.Families;

/// <summary>A decoder that stops when it is confident, with other stop rules and nothing else changed.</summary>
/// <param name="Hastier">From the hastiest. Each stops on a wrong answer a few times as often as the next.</param>
/// <param name="Patient">It never stops before its cap.</param>
internal sealed record StopLadder(IReadOnlyList<DecoderSetup> Hastier, DecoderSetup Patient)
{
    public StopLadder With(Func<DecoderSetup, DecoderSetup> change) =>
        new([.. Hastier.Select(change)], change(Patient));
}
