using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>The variables in a heap, with those on top that have lately had most part in conflicts.</summary>
internal sealed class Agenda
{
    private const int None = -1;
    private const double Decay = 0.95, TooHigh = 1e100;

    private readonly double[] scores, importance;
    private readonly int[] heap, places;
    private double reward = 1;
    private int count;

    /// <param name="importance">By variable: what a part in a conflict counts for.</param>
    public Agenda(double[] importance)
    {
        (this.importance, int variables) = (importance, importance.Length);
        (scores, heap, places) = (new double[variables], new int[variables], new int[variables]);
        Array.Fill(places, None);
        for (int variable = 1; variable < variables; variable++)
        {
            Add(variable);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int variable)
    {
        if (places[variable] == None)
        {
            Lift(variable, count++);
        }
    }

    /// <summary>Takes the best open variable out, with all that are better. 0 if none is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int TakeOpen(sbyte[] values)
    {
        while (count > 0)
        {
            var (best, last, place) = (heap[0], heap[--count], 0);
            for (int child = 1; child < count; place = child, child = (2 * child) + 1)
            {
                child += child + 1 < count && scores[heap[child + 1]] > scores[heap[child]] ? 1 : 0;
                if (scores[heap[child]] <= scores[last])
                {
                    break;
                }

                places[heap[place] = heap[child]] = place;
            }

            (places[heap[place] = last], places[best]) = (place, None);
            if (values[2 * best] == 0)
            {
                return best;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reward(int variable)
    {
        scores[variable] += reward * importance[variable];
        if (places[variable] != None)
        {
            Lift(variable, places[variable]);
        }
    }

    /// <summary>Makes all rewards so far count less than the next.</summary>
    public void Age()
    {
        reward /= Decay;
        if (reward > TooHigh)
        {
            reward /= TooHigh;
            foreach (ref double score in scores.AsSpan())
            {
                score /= TooHigh;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lift(int variable, int place)
    {
        for (; place > 0 && scores[heap[(place - 1) / 2]] < scores[variable]; place = (place - 1) / 2)
        {
            places[heap[place] = heap[(place - 1) / 2]] = place;
        }

        places[heap[place] = variable] = place;
    }
}
