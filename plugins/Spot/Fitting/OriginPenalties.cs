using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Railtakt.Spot.Fitting;

/// <summary>Section 4.4.3 of Polinder (2020), with the choice of pairs made by their losses.</summary>
[Extension(
    Name,
    "Penalises shifts at the origins of the pairs that lost most, alone and in twos, until a trial beats the first round. "
    + "After Polinder (2020), section 4.4.3.")]
internal sealed class OriginPenalties(OriginPenalties.Options options) : IProfitFeedback
{
    public const string Name = "origin-penalties";

    public IEnumerable<ProfitStructure> Revise(Plan ideal, ImmutableArray<FittingTrial> rounds)
    {
        var (origins, known) = (new List<IGrouping<PointId, PairLoss>>(), 0);
        foreach (var round in rounds)
        {
            known = origins.Count;
            origins.AddRange([.. round.Losses.GroupBy(loss => loss.Demand.Origin).ExceptBy(origins.Select(origin => origin.Key), origin => origin.Key).Take(options.Origins)]);
        }

        var first = rounds[0].Structure;
        return rounds[^1].Cost < rounds[0].Cost ? [] :
        [
            .. from origin in origins.Skip(known) from penalty in options.Penalties select Penalised(first, origin, penalty),
            .. from later in origins.Index().Skip(known)
               from earlier in origins.Take(later.Index)
               from one in options.Penalties
               from other in options.Penalties
               select Penalised(Penalised(first, later.Item, one), earlier, other),
        ];

        ProfitStructure Penalised(ProfitStructure structure, IGrouping<PointId, PairLoss> origin, double penalty) => structure with
        {
            PointPenalties = structure.PointPenalties.SetItem(origin.Key, penalty),
            ShiftPenalties = structure.ShiftPenalties.SetItems(
                from train in ideal.Trains
                where (train.Calls[0].Point == origin.Key || train.Calls[^1].Point == origin.Key) && origin.First().Trains.Contains(train.Id)
                select KeyValuePair.Create(train.Id, Math.Max(structure.ShiftPenalties.GetValueOrDefault(train.Id, structure.ShiftPenalty), penalty))),
        };
    }

    public sealed record Options : IExtensionOptions
    {
        [Description("How many more origins each round looks at.")]
        [Range(1, 20)]
        public int Origins { get; init; } = 2;

        [Description("The penalties to try, per minute of shift.")]
        public IReadOnlyList<double> Penalties { get; init; } = [10, 20, 30];

        public IEnumerable<OptionProblem> Validate(Plan plan) =>
            Penalties.Where(penalty => penalty is < 0 or > 1e9).Select(penalty => new OptionProblem(nameof(Penalties), $"a penalty cannot be {penalty}", "Write numbers from 0 to 1e9."));
    }
}
