using QecHw.Experiments.Families;
using QecHw.Ldpc.Dem.Model;

namespace QecHw.Ldpc.Dem.Family;

/// <summary>Fixed-point min-sum or Relay-BP on a detector error model.</summary>
internal sealed record DemFixedModel(DetectorModel Model, DemDesign Design) : FixedModel;
