namespace Railtakt.Ttap.Learning;

/// <summary>The variables that may need a decision, those first that took part in the latest conflicts (Moskewicz et al. 2001).</summary>
/// <param name="fading">What a conflict counts for beside the next.</param>
internal sealed class Urgency(double fading)
{
    private const double Largest = 1e100;

    private double[] _scores = [];

    // A variable's place in the heap, plus one; 0 if it is not there.
    private int[] _places = [];
    private Pile<int> _heap;
    private double _bump = 1;

    public void MakeRoom(int variables)
    {
        Array.Resize(ref _scores, variables);
        Array.Resize(ref _places, variables);
    }

    public void Add(int variable)
    {
        if (_places[variable] == 0)
        {
            _heap.Add(variable);
            Lift(variable, _heap.Count - 1);
        }
    }

    public void Bump(int variable)
    {
        _scores[variable] += _bump;
        if (_places[variable] > 0)
        {
            Lift(variable, _places[variable] - 1);
        }
    }

    /// <summary>Makes all equally urgent, which keeps the heap in order.</summary>
    public void Forget() => Array.Clear(_scores);

    public void Fade()
    {
        _bump /= fading;
        if (_bump > Largest)
        {
            _bump /= Largest;
            foreach (ref var score in _scores.AsSpan())
            {
                score /= Largest;
            }
        }
    }

    public bool TryTake(out int variable)
    {
        if (_heap.Count == 0)
        {
            variable = 0;
            return false;
        }

        variable = _heap[0];
        var last = _heap[--_heap.Count];
        Sink(last);
        _places[variable] = 0;
        return true;
    }

    private void Lift(int variable, int place)
    {
        for (; place > 0 && _heap[(place - 1) / 2] is var parent && _scores[parent] < _scores[variable]; place = (place - 1) / 2)
        {
            Put(parent, place);
        }

        Put(variable, place);
    }

    private void Sink(int variable)
    {
        var heap = _heap.Items;
        var place = 0;
        for (var child = 1; child < heap.Length; child = (2 * place) + 1)
        {
            child += child + 1 < heap.Length && _scores[heap[child + 1]] > _scores[heap[child]] ? 1 : 0;
            if (_scores[heap[child]] <= _scores[variable])
            {
                break;
            }

            Put(heap[child], place);
            place = child;
        }

        Put(variable, place);
    }

    private void Put(int variable, int place)
    {
        _heap[place] = variable;
        _places[variable] = place + 1;
    }
}
