namespace Railtakt.Core.Solving;

/// <summary>A step that takes seconds. Those before it leave it only that, in place of an equal share of the time.</summary>
internal interface IBriefStep : IStep;
