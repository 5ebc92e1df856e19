using Railtakt.ConflictResolver.Enrichment;
using Railtakt.ConflictResolver.Model;

namespace Railtakt.ConflictResolver.Resolving;

/// <summary>Algorithm 5.1 of Polinder (2020): resolve the enriched conflict, or else the largest part of it that can be solved in time.</summary>
internal sealed class SingleConflict(RelaxationProgram warm, Solving solving, ResolverOptions options)
{
    private readonly EnrichmentCode _code = EnrichmentCode.Parse(options.Enrichment) ?? throw new ArgumentException("The enrichment code is not valid.", nameof(options));
    private Enricher? _enricher;

    /// <summary>How often an enriched conflict was too hard.</summary>
    public int Fallbacks { get; private set; }

    /// <param name="conflicts">The minimal conflicts so far, the one to resolve last.</param>
    public Resolution Resolve(IReadOnlyList<Part> conflicts)
    {
        _enricher ??= new(warm.Instance, [.. _code.Rules, .. options.EnrichmentRules]);
        var program = _code.WarmStarts ? warm : warm with { Start = null };
        var enriched = program.Solve(_enricher.Full(conflicts), solving, options.EnrichedConflictTime.Seconds);
        if (enriched.Status is Status.Optimal or Status.Infeasible)
        {
            return enriched;
        }

        Fallbacks++;
        List<Resolution> solved = [program.Solve(conflicts[^1], solving, options.MinimalConflictTime.Seconds)];
        foreach (var part in solved[0].Status == Status.Optimal ? _enricher.Ladder(conflicts).Where(part => part.Size < enriched.Part.Size) : [])
        {
            var smaller = _code.WarmStarts ? solved.FindLast(earlier => program.Supplements.Completed(part).Covers(earlier.Part)) : null;
            var resolution = (program with { Start = program.Start ?? smaller?.Times, Least = smaller?.Cost ?? 0 }).Solve(part, solving, options.GrowingConflictTime.Seconds);
            if (resolution.Status != Status.Optimal)
            {
                return resolution.Status == Status.Infeasible ? resolution : solved[^1];
            }

            solved.Add(resolution);
        }

        return solved[^1];
    }
}
