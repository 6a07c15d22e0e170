using QecHw.Experiments.Families;
using QecHw.Ldpc.Decoders;

namespace QecHw.Ldpc.Family;

/// <summary>Fixed-point min-sum or Relay-BP on a code.</summary>
internal sealed record LdpcFixedModel(LdpcCode Code, LdpcDesign Design) : FixedModel;
