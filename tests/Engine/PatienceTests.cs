using Railtakt.Engine.Running;
using Railtakt.Ttap;

namespace Railtakt.Tests.Engine;

public class PatienceTests
{
    private static readonly CancellationToken Stopped = new(canceled: true);

    [Fact]
    public void AnAdjustmentThatHasATimetableIsAwaitedBeyondItsGrace()
    {
        var reporting = Task.Delay(TimeSpan.FromMilliseconds(200), TestContext.Current.CancellationToken);
        Assert.True(Patience.Await(reporting, new TtapStep(new()), LogOf(new(Best: 5, Bound: 1)), TimeSpan.Zero, Stopped));
        Assert.True(reporting.IsCompleted);
    }

    [Fact]
    public void OneThatHasNoneIsAbandoned() =>
        Assert.False(Patience.Await(Endless(), new TtapStep(new()), LogOf(new(Best: null, Bound: 1)), TimeSpan.Zero, Stopped));

    [Fact]
    public void ACustomersStepIsAbandonedWhateverItReported() =>
        Assert.False(Patience.Await(Endless(), new WorkUntilStopped(), LogOf(new(Best: 5, Bound: 1)), TimeSpan.Zero, Stopped));

    private static Task Endless() => new TaskCompletionSource().Task;

    private static ProgressLog LogOf(StepProgress progress)
    {
        var log = new ProgressLog(_ => { });
        log.Report(progress);
        return log;
    }
}
