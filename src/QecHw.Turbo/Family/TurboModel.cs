using QecHw.Experiments.Families;
using QecHw.Turbo.Codes;
using QecHw.Turbo.Designs;

namespace QecHw.Turbo.Family;

/// <summary>What the fixed engine computes, before a channel has raised the design's margin.</summary>
internal sealed record TurboModel(TurboCode Code, DecoderDesign Design) : FixedModel;
