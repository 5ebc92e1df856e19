// A whole step: the fewest stations to staff, so that every passenger train stops at one of them.
using Railtakt.Core;
using Railtakt.Core.Input;
using Railtakt.Optimisation;

class StaffedStations : IStep
{
    public void CheckInputs(Plan plan) => plan.RequireTrains("staffed-stations");

    public StepResult Run(Plan plan, StepContext context)
    {
        var model = new Model();
        var staffed = plan.Infrastructure.Points.ToDictionary(point => point.Id, _ => model.NewBoolean());
        var stops = plan.Trains.Where(train => !train.IsFreight).Select(train => train.Calls.Where(call => call.Stops).Select(call => call.Point).ToList()).ToList();
        foreach (var points in stops)
        {
            model.AddClause(points.Select(point => staffed[point]));
        }

        model.Objective = LinearExpression.Sum(staffed.Values.Select(literal => (LinearExpression)literal));
        var solution = context.Solver.Solve(model, context.Settings());
        if (!solution.HasSolution)
        {
            return new(solution.Status, null);
        }

        var chosen = staffed.Keys.Where(point => solution[staffed[point]]).ToList();
        return new(solution.Status, plan)
        {
            Figures = [new("staffed", chosen.Count, "stations to staff")],
            Tables = [new("staffed-stations", ["point", "trains"], [.. chosen.Select(point => Cells.Row(point, stops.Count(points => points.Contains(point))))])],
        };
    }
}
