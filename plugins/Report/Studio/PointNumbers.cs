namespace Railtakt.Report.Studio;

/// <summary>The page knows a point by its number, and a scenario by its name or id.</summary>
internal static class PointNumbers
{
    public static int Of(PointId id, Plan plan) => plan.Infrastructure.Points.IndexOf(plan.Infrastructure[id]);

    /// <summary>Its name, which a planner can check, unless that could mean another point too.</summary>
    public static string Name(int number, Plan plan)
    {
        var point = plan.Infrastructure.Points[number];
        var meant = plan.Infrastructure.Points.Count(other => IsAlike(other.Label) || IsAlike(other.Id.Value));
        return meant == 1 && point.Label == point.Label.Trim() ? point.Label : point.Id.Value;

        bool IsAlike(string text) => text.Equals(point.Label, StringComparison.OrdinalIgnoreCase);
    }
}
