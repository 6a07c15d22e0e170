namespace QecHw.Gpu.Running;

/// <summary>How a frame ended, laid out as <c>result.cl</c> has it. Truth values are 0 or 1.</summary>
internal readonly record struct FrameResult(int Iterations, int Converged, int Restarts, int WrongQubits, int Harmless);
