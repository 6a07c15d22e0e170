namespace QecHw.Ldpc.Gpu.Tables;

// These are laid out as tables.cl has them, which says what each field means.

/// <summary>One of the windows that a frame goes through.</summary>
internal readonly record struct WindowEntry(
    int Variables,
    int FirstPlace,
    int FirstRun,
    int EndRun,
    int FirstCheck,
    int EndCheck,
    int FirstCertain,
    int EndCertain,
    int FirstDetector,
    int FirstCarried,
    int FirstPrior
);

/// <summary>Consecutive places whose variables have one degree.</summary>
internal readonly record struct RunEntry(int Degree, int FirstSlice, int EndPlace, int FirstEdge);

/// <summary>Where a check's messages and its syndrome bit are.</summary>
internal readonly record struct CheckEntry(int FirstWord, int Degree, int Detector, int CertainFlip);
