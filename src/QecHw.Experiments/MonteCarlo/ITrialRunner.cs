namespace QecHw.Experiments.MonteCarlo;

/// <summary>
/// A decoder that also draws and judges an experiment's frames, with the outcomes that the host would get.
/// </summary>
internal interface ITrialRunner
{
    /// <summary>Returns once there are no more frames, or the trials are over.</summary>
    void Run(PauliExperiment experiment, ITrials trials);
}
