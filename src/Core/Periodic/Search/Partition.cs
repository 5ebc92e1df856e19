namespace Railtakt.Core.Periodic.Search;

/// <summary>The sets of nodes that some ties connect.</summary>
internal sealed class Partition
{
    public Partition(Tie[][] ties, Func<Tie, bool> connects)
    {
        var parts = new List<int[]>();
        PartOf = [.. ties.Select(_ => -1)];
        foreach (var first in Enumerable.Range(0, ties.Length).Where(node => PartOf[node] < 0))
        {
            List<int> part = [first];
            PartOf[first] = parts.Count;
            for (var next = 0; next < part.Count; next++)
            {
                foreach (var tie in ties[part[next]].Where(tie => connects(tie) && PartOf[tie.Child] < 0))
                {
                    PartOf[tie.Child] = parts.Count;
                    part.Add(tie.Child);
                }
            }

            parts.Add([.. part]);
        }

        Parts = [.. parts];
    }

    public int[] PartOf { get; }

    public int[][] Parts { get; }
}
