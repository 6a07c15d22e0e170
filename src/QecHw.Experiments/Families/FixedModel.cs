namespace QecHw.Experiments.Families;

/// <summary>
/// A family's code and fixed-point design, from which another engine can compute the fixed engine's bits. Shared code
/// only passes it on.
/// </summary>
internal abstract record FixedModel;
