using Railtakt.Events;

namespace Railtakt.Ttap.Modelling;

/// <summary>The answers that need no variable: those to decisions that are ruled out, and what quotas conclude from them.</summary>
internal static class Foregone
{
    public static Dictionary<int, bool> Answers(IEnumerable<Decision> ruledOut, IEnumerable<Requirement> requirements)
    {
        var answers = new Dictionary<int, bool>();
        var open = new Stack<int>();
        foreach (var decision in ruledOut)
        {
            Settle(!decision);
        }

        var quotas = requirements.OfType<Quota>()
            .SelectMany(quota => quota.Decisions, (quota, decision) => (decision.Index, Quota: quota))
            .ToLookup(entry => entry.Index, entry => entry.Quota);
        while (open.TryPop(out var choice))
        {
            foreach (var quota in quotas[choice])
            {
                Conclude(quota);
            }
        }

        return answers;

        // Where two conclusions clash, the quota's row is left for the solver to refuse.
        void Settle(Decision decision)
        {
            if (answers.TryAdd(decision.Index, decision.Value))
            {
                open.Push(decision.Index);
            }
        }

        void Conclude(Quota quota)
        {
            var (holding, undecided) = (0, 0);
            foreach (var decision in quota.Decisions)
            {
                var isSettled = answers.TryGetValue(decision.Index, out var answer);
                undecided += isSettled ? 0 : 1;
                holding += isSettled && answer == decision.Value ? 1 : 0;
            }

            if (undecided > 0 && (holding == quota.AtMost || holding + undecided == quota.AtLeast))
            {
                foreach (var decision in quota.Decisions)
                {
                    Settle(holding == quota.AtMost ? !decision : decision);
                }
            }
        }
    }
}
