using Railtakt.Benchmarks;

// Prints the tables of docs/benchmarks.md. Run it from the repository's root, with nothing else running.
var suites = new Dictionary<string, Action<Bench>>
{
    ["days"] = DaySuites.Closures,
    ["hard-days"] = DaySuites.Hard,
    ["more-days"] = DaySuites.Growth,
    ["buses"] = BusSuites.Dutch,
    ["stand-in"] = StandInSuite.Run,
    ["new-canaan"] = BusSuites.NewCanaan,
    ["tracks"] = _ => TrackSuites.Dutch(),
    ["feed-conflicts"] = _ => TrackSuites.Conflicts(),
    ["passengers"] = PassengerSuite.Run,
    ["speed"] = PossessionSuites.Speed,
    ["quality"] = PossessionSuites.Quality,
    ["proofs"] = ProofSuites.Proofs,
    ["seeds"] = ProofSuites.Seeds,
    ["priced"] = ProofSuites.Priced,
    ["aggregation"] = PossessionSuites.Aggregation,
    ["drawn"] = PossessionSuites.Drawn,
    ["pesplib"] = DesignSuites.PespLib,
    ["timpasslib"] = DesignSuites.TimPassLib,
    ["steps"] = DesignSuites.TimeSteps,
    ["corridor"] = DesignSuites.Corridor,
    ["national"] = DesignSuites.National,
    ["own-rules"] = RuleSuite.Run,
    ["clashes"] = ClashSuites.Planted,
    ["small-clashes"] = ClashSuites.Small,
    ["robust"] = DelaySuites.Robust,
    ["no-supplements"] = DelaySuites.NoSupplements,
    ["stability"] = DelaySuites.Stability,
    ["kerenzerberg"] = DelaySuites.Kerenzerberg,
    ["displib"] = DispatchSuites.Displib,
    ["utrecht"] = DispatchSuites.Utrecht,
    ["chain"] = ChainSuites.Shipped,
    ["national-chain"] = ChainSuites.National,
    ["limits"] = _ => ChainSuites.Limits(),
    ["reading"] = ReadingSuite.Run,
    ["study"] = StudySuite.Run,
    ["report"] = ReportSuite.Writing,
    ["desk"] = DeskSuite.Run,
    ["scripts"] = ScriptSuite.StartUp,
};
if (args.Except(suites.Keys).Any() || !File.Exists("Railtakt.slnx") || !Directory.Exists(Bench.Data))
{
    Console.Error.WriteLine($"Run from the repository's root, with the data sets in {Bench.Data}. Name any of: {string.Join(", ", suites.Keys)}.");
    return 2;
}

var bench = Bench.Publish();
Console.WriteLine($"{Environment.ProcessorCount} cores, .NET {Environment.Version}");
foreach (var name in args.Length > 0 ? args : [.. suites.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    suites[name](bench);
}

return 0;
