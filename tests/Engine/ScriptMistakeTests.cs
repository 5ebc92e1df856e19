using Railtakt.Core.Editing;

namespace Railtakt.Tests.Engine;

public sealed class ScriptMistakeTests : IDisposable
{
    private static readonly Plan Network = Tiny.Plan("T IC: A 0, B 10-12, C 20", "U R: C 3, B 11-12, A 22")
        .ChangeTrains(train => train with { Line = train.Type == "IC" ? "Coast" : "Hills" })
        .WithPoint("A", point => point with { Name = "Alkmaar" })
        .WithPoint("B", point => point with { Name = "Beverwijk" });

    private readonly Workspace _files = new();

    public ScriptMistakeTests() => _files.Write("net", Network);

    public void Dispose() => _files.Dispose();

    [Fact]
    public void CheckNotesEachWrongNameAtItsLine() => AssertNoted("{ use: ttap, delay_weight: { file: s.csx } }", """
        var any = Point.Id == "Alkmaar"                                  // "Alkmaar" is a point's name, where its id is needed. Write "A"
            || "B" != Point.Name                                         // "B" is a point's id, where its name is needed. Write "Beverwijk"
            || Call.Point.Equals("Alkmar")                               // no point has the id "Alkmar". Did you mean "A", the id
            || Call.Point == Point.Name                                  // this compares a point's id with a name
            || "A".Equals(Point.Id)                                      // this Equals never holds
            || Train.Line is "Coast" or "Hils"                           // no line "Hils". Did you mean "Hills"?
            || Train is { Type: not "ic" }                               // no train has the type "ic". Did you mean "IC"?
            || Train is { Id.Value: "V" }                                // no train "V"
            || Train.Id == "Coast"                                       // no train "Coast". That is a line
            || string.Equals(Train.Line, "IC")                           // no line "IC". That is a type.
            || Train.Line.StartsWith("Cost")                             // no line has "Cost" in it
            || new[] { "A", "Beverwijk" }.Contains(Point.Id.Value);      // "Beverwijk" is a point's name
        PointId[] large = ["A", "Alkmaar"];                              // "Alkmaar" is a point's name
        var prices = new Dictionary<string, int> { ["Dunes"] = 2 };      // no line "Dunes"
        var wanted = "ICE";                                              // no train has the type "ICE"
        var type = Train.Type;
        any |= new[] { "B", "Beverwijk" }.Any(id => Point.Id == id);     // "Beverwijk" is a point's name
        foreach (var line in new List<string> { "Coast", "Sea" })        // no line "Sea"
            any |= Train.Line == line || type == wanted || prices.ContainsKey(Train.Line);
        switch (Point.Label) { case "A": return 3; }                     // "A" is a point's id
        (Train.Type, Train.Line) switch { ("R", "Hill") => 2, _ => 1 }   // no line "Hill"
        """);

    [Fact]
    public void RightNamesAndOtherTextsGetNoNote() => AssertNoted("{ use: ttap, delay_weight: { file: s.csx } }", """
        var best = "none";
        best = Train.Line;
        var kinds = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { "ic" };
        var any = Point.Id == "A" || Point.Name == "Alkmaar" || Point.Label == "C" || Point.Id.Equals("B") || Train.Line == ""
            || Train.Type.Equals("ic", StringComparison.OrdinalIgnoreCase) || Train.Line.ToUpper() == "COAST" || kinds.Contains(Train.Type)
            || Train.Line.StartsWith("Co") || "ICR".Contains(Train.Type) || Train.Line == best || Train.Columns.Find("x") == "Dunes"
            || Train.Line.Substring(1) == "oast" || Plan.Point("beverwijk") == Point.Id || Train.Original?.Value == "T";
        any ? 2 : 1
        """);

    [Fact]
    public void EditsThatALoopOrAHelperLosesAreNoted() => AssertNoted("{ file: s.csx }", """
        Plan Without(string line) => Plan.RemoveTrains(train => train.Line == line);
        Without(Plan.Trains[0].Line);                                    // the result of Without is dropped
        var (fewer, last, best, most) = (Plan, Plan, Plan, 0);
        foreach (var train in Plan.Trains)
            fewer = fewer.RemoveTrains(other => other == train);         // the changed copy in "fewer" is never used
        foreach (var train in Plan.Trains)
            if (train.IsFreight)
                last = Plan.RemoveTrains(other => other == train);       // each turn of the loop replaces "last"
        foreach (var train in Plan.Trains)
            if (train.Calls.Length > most)
            {
                most = train.Calls.Length;
                best = Plan.RemoveTrains(other => other == train);
            }
        most > 2 ? best : last
        """);

    [Fact]
    public void ALongerStopInALinePlanIsDesignedAndANegativeOneNoted()
    {
        var lines = (Network with { Timing = Timing.Draft }).ChangeTrains(train => train with
        {
            Calls = train.Calls.SetItem(1, train.Calls[1] with { MinDwell = Duration.Minutes(1) }),
        });
        var designed = new Railtakt.Pesp.PespStep(new()).On(lines.LengthenStops("B", Duration.Minutes(4))).Timetable();
        Assert.All(designed.Trains, train => Assert.Equal(Duration.Minutes(5), train.Calls[1].Dwell));
        var faults = Railtakt.Engine.Scripts.Review.BackwardTime.New(lines, lines.LengthenStops("B", Duration.Minutes(-2)));
        Assert.Equal("T may stop at B for -1min", faults[0].Text);
    }

    [Fact]
    public void ALaterArrivalAtTheEndStillGivesAResultThatOpens()
    {
        _files.Write("s.csx", """
            Call Later(Call call) => call with { Arrival = call.Arrival + Duration.Minutes(1) };
            Plan.ChangeTrains(train => train with { Calls = train.Calls.SetItem(2, Later(train.Calls[2])) })
            """);
        _files.Run("network: net\nsteps: [{ file: s.csx }]").Expect(0);
        _files.Railtakt("check", _files["out"]).Expect(0);
    }

    [Fact]
    public void AScriptsPossessionOnNoSectionIsBadInput()
    {
        _files.Write("s.csx", """Plan with { Possessions = [new SectionPossession(new Way(["A", "C"]), 0, default)] }""");
        var error = _files.Run("network: net\nsteps: [{ file: s.csx }, ttap]").Expect(2).Error;
        Assert.StartsWith("s.csx:1: a possession names the section A - C", error, StringComparison.Ordinal);
    }

    [Fact]
    public void AClassIsReadToo() => AssertNoted("{ use: ttap, objective_terms: { file: s.csx } }", """
        class Favour : IObjectiveTerm
        {
            static readonly string[] Lines = ["Coast", "Cost"];          // no line "Cost"

            public IEnumerable<Cost> Price(EventNetwork network) =>
                from leg in network.Legs
                where Lines.Contains(leg.Train.Line)
                where leg.Arrival.Call.Point == "Alkmaar"                // "Alkmaar" is a point's name
                select new DelayCost(leg.Arrival.Id, 9);
        }
        """);

    [Fact]
    public void OnRealDaysATrainGoesByItsRuns()
    {
        var notes = _files.Railtakt("check", _files.Write("s.yaml", """
            network: net
            possessions: [{ at: B, open_platforms: 2, from: 2027-03-13 09:00, until: 2027-03-13 10:00 }]
            steps: [{ use: ttap, objective: trains, delay_weight: { script: 'Train.Id == "T" ? 2 : 1' } }]
            """)).Error;
        Assert.Matches("""s.yaml:3: no train "T". Here it runs as T#1@2027-03-13, .* Test Columns.Find\("repeats"\) == "T".""", notes);
    }

    [Fact]
    public void CheckNotesEachDroppedEditAtItsLine() => AssertNoted("{ file: s.csx }", """
        Plan Fewer(Plan plan) => plan.RemoveTrains(train => train.IsFreight);
        var minute = Duration.Minutes(1);
        Plan.RemoveTrains(train => true);                                // the result of RemoveTrains is dropped
        Plan.Trains[0].Calls
            .RemoveAt(0);                                                // the result of RemoveAt is dropped
        Plan.Trains.Select(train => train.Shifted(minute));              // the result of Select is dropped
        Plan.Trains.ToList().ForEach(train => train.Shifted(minute));    // the result of Shifted is dropped
        Fewer(Plan);                                                     // the result of Fewer is dropped
        var fast = Plan.Trains[0] with { Lane = Lane.Fast };             // the changed copy in "fast" is never used
        var plan = Fewer(Plan);                                          // the changed copy in "plan" is replaced before it is used
        plan = Plan.LengthenStops("B", minute);
        plan = plan.ChangeTrains(train =>
        {
            var own = train;
            train = train with { Lane = Lane.Fast };                     // the changed copy in "train" is never used
            return own;
        });
        var result = plan;
        foreach (var line in new[] { "Coast", "Hills" })
        {
            result = plan.RemoveTrains(train => train.Line == line);     // each turn of the loop replaces "result"
        }
        result
        """);

    [Fact]
    public void EditsThatAreUsedGetNoNote() => AssertNoted("{ file: s.csx }", """
        var minute = Duration.Minutes(1);
        var plan = Plan.LengthenStops("B", minute);
        void Drop(string line) { plan = plan.RemoveTrains(train => train.Line == line); }
        Plan.Train("T");
        _ = Plan.RemoveTrains(train => true);
        var calls = Plan.Trains[0].Calls.ToBuilder();
        calls.RemoveAt(0);
        var chosen = Plan.LengthenStops("B", minute);
        if (calls.Count > 5) chosen = Plan.LengthenStops("B", minute * 2);
        for (var turn = 0; turn < 2; turn++) { chosen = chosen.LengthenStops("B", minute); }
        var extra = chosen.Train("T") with { Id = "Beach", Line = "Dunes" };
        Drop("Hills");
        plan.AddTrain(extra).RemoveTrains(train => train.Line == "Dunes" && train.Id != "Beach")
        """);

    [Theory]
    [InlineData("Plan.Trains[0] with { Line = \"X\" }; Plan", "\"with\" gives a changed copy")]
    [InlineData("Plan = Plan.RemoveTrains(train => true); Plan", "Keep the changed plan in a variable of your own")]
    [InlineData("Plan.Trains[0].Line = \"X\"; Plan", "make a changed copy")]
    [InlineData("Plan.RemoveTrains(train => train.Id is \"T\")", "An id is no text")]
    [InlineData("Plan.RemoveTrains(train => new[] { \"T\" }.Contains(train.Id))", "An id is no text")]
    public void ACompileErrorOfThatKindSaysWhatToWrite(string code, string remedy) =>
        Assert.Contains(remedy, _files.Run($"network: net\nsteps: [script: '{code}']").Expect(2).Error, StringComparison.Ordinal);

    [Fact]
    public void ACachedScriptIsHeldAgainstEachNetworkWithoutRoslyn()
    {
        _files.Write("other", Network.ChangeTrains(train => train with { Line = "Dunes" }));
        _files.Write("lib.csx", "\nbool IsCoast(Train train) => train.Line == \"Coast\";");
        _files.Write("s.csx", $"#load \"lib.csx\"\n// {Guid.NewGuid()}\nPlan.RemoveTrains(IsCoast)");
        var scenario = _files.Write("s.yaml", $"network: net\n{ClaimSuccess.Plugin}steps: [file: s.csx, count-compilers]");
        Assert.Equal("", _files.Railtakt("run", scenario, "--out", _files["out"]).Expect(0).Error);

        string[] arguments = ["run", "s.yaml", "--out", "out", "--json", "--set", "network=other"];
        var cached = Programs.Run(Programs.Railtakt, arguments, _files.Root).Expect(0);
        Assert.Equal(0, cached.Figure("roslyn"));
        Assert.Equal(["Note: lib.csx:2: no line \"Coast\". Choose from Dunes."], cached.ErrorLines);
        Assert.Contains("s.csx:3: RemoveTrains matches no train.", cached.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ARunNotesEachIdleEditAndBackwardTimeAtItsLine()
    {
        const string Script = """
            var minute = Duration.Minutes(1);
            var plan = Plan
                .RemoveTrains(train => train.IsFreight)                  // RemoveTrains matches no train.
                .LengthenStops("Alkmaar", minute)                        // LengthenStops finds no stop at A.
                .LengthenStops("B", minute * -5, t => t.Id == "T")       // T leaves B 3min before it arrives.
                .LengthenStops("B", minute, train => false)              // LengthenStops matches none of the trains that stop at B.
                .ChangeTrains(train => train.Shifted(Duration.Zero));    // ChangeTrains changes no train.
            foreach (var minutes in new[] { -9, 0, 9 })
                plan = plan.LengthenStops("B", minute * minutes);        // LengthenStops adds no time, in 1 of 3 calls.
            Call Early(Call call) => call with { Arrival = default };    // U reaches A 12min before it leaves B.
            plan.ChangeTrains(t => t.Id == "U" ? t with { Calls = t.Calls.SetItem(2, Early(t.Calls[2])) } : t)
            """;
        _files.Write("s.csx", Script);
        var summary = _files.Run("network: net\nsteps: [file: s.csx]").Expect(1).Out;
        AssertAsCommented(Script, summary.Split('\n', StringSplitOptions.TrimEntries));
    }

    [Fact]
    public void ANameThatAnEarlierStepTookAwayIsNotedAtTheLaterOne()
    {
        var summary = _files.Run("""
            network: net
            possessions: [between: [A, B]]
            steps:
              - ttap
              - script: 'Plan.RemoveTrains(train => train.Line == "Hills")'
              - script: 'Plan.RemoveTrains(train => train.Line == "Hills")'
            """).Expect(0).Out;
        Assert.DoesNotContain("s.yaml:5", summary, StringComparison.Ordinal);
        Assert.Contains("s.yaml:6: by this step, no line \"Hills\".", summary, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("\"Dunes\"", "dunes", 0, "")]
    [InlineData("\"Dunes\"", "Sea", 2, "s.yaml:5: no line \"Sea\".")]
    [InlineData("train.Line + 2", "Coast2", 0, "")]
    [InlineData("train.Line + 2", "Coast3", 2, "s.yaml:5: no line \"Coast3\". Did you mean \"Coast2\"?")]
    public void AnOptionMayNameALineThatAnEarlierScriptAdds(string given, string named, int status, string error)
    {
        var outcome = _files.Run($$"""
            network: net
            {{ClaimSuccess.Plugin}}steps:
              - script: 'Plan.ChangeTrains(train => train with { Line = {{given}} })'
              - { use: count-chosen, lines: {{named}} }
            """, "--json").Expect(status);
        Assert.StartsWith(error, outcome.Error, StringComparison.Ordinal);
        Assert.True(status != 0 || outcome.Figure("chosen") > 0);
    }

    [Fact]
    public void ALineThatOnlyALaterScriptAddsIsUnknown()
    {
        const string Steps = "steps: [{ use: count-chosen, lines: Dunes }, script: 'Plan.ChangeTrains(t => t with { Line = \"Dunes\" })']";
        var error = _files.Run($"network: net\n{ClaimSuccess.Plugin}{Steps}").Expect(2).Error;
        Assert.StartsWith("s.yaml:3: no line \"Dunes\".", error, StringComparison.Ordinal);
    }

    // A comment in the script is the start of the note that its line must get. No other line may get one.
    private static void AssertAsCommented(string script, IEnumerable<string> lines)
    {
        var expected = script.Split('\n').Index().Where(line => line.Item.Contains("// ", StringComparison.Ordinal))
            .Select(line => $"s.csx:{line.Index + 1}: {line.Item.Split("// ")[1]}").ToList();
        var notes = lines.Where(line => line.StartsWith("s.csx:", StringComparison.Ordinal) && char.IsDigit(line["s.csx:".Length]))
            .Select(note => expected.Find(start => note.StartsWith(start, StringComparison.Ordinal)) ?? note);
        Assert.Equal(string.Join('\n', expected.Order()), string.Join('\n', notes.Order()));
    }

    private void AssertNoted(string step, string script)
    {
        _files.Write("s.csx", script);
        var notes = _files.Railtakt("check", _files.Write("s.yaml", $"network: net\nsteps: [{step}]")).Expect(0).ErrorLines;
        AssertAsCommented(script, notes.Select(note => note["Note: ".Length..]));
    }
}
