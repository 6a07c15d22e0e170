using QecHw.Results;

// Run from the checkout's root. Each study rewrites the marked tables of its page, and its figures and data.
switch (args)
{
    case ["paper"]:
        new PaperStudy(new Lab("paper"), new Page("paper")).Run();
        return 0;
    case ["results"]:
        new DefaultDesignStudy(new Lab("results"), new Page("results")).Run();
        return 0;
    case ["hardware"]:
        new HardwareStudy(new Lab("hardware"), new Page("area-and-latency")).Run();
        return 0;
    default:
        Console.Error.WriteLine("usage: QecHw.Results paper|results|hardware");
        return 2;
}
