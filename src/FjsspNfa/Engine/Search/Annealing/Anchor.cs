using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>An earlier plan that an annealing is to stay near. Each thread needs its own.</summary>
/// <param name="problem">The problem.</param>
/// <param name="homes">By operation: its earlier machine. -1 if it had none, or cannot go back.</param>
/// <param name="turns">By operation: rising with its earlier start.</param>
internal sealed class Anchor(Problem problem, int[] homes, int[] turns)
{
    /// <summary>What a pair in the wrong order costs, as a share of a change of machine.</summary>
    private const double ShareOfTurn = 0.15;

    private const int MostDraws = 30;

    private readonly int[] lastTurns = new int[problem.MachineCount];

    /// <summary>The energy of one change of machine.</summary>
    public double Price { get; set; }

    /// <summary>Told of each list that is kept, with its cost and its changes of machine.</summary>
    public Action<long, int, Func<Plan>>? Kept { get; set; }

    /// <summary>How many of the slots are away from home, and what they and those out of turn cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Away, double Energy) Of(ReadOnlySpan<Slot> slots)
    {
        int away = 0, outOfTurn = 0;
        Array.Clear(lastTurns);
        foreach (ref readonly var slot in slots)
        {
            int home = homes[slot.Operation];
            if (home == slot.Machine)
            {
                outOfTurn += turns[slot.Operation] < lastTurns[home] ? 1 : 0;
                lastTurns[home] = turns[slot.Operation];
            }
            else
            {
                away += home >= 0 ? 1 : 0;
            }
        }

        return (away, Price * (away + (ShareOfTurn * outOfTurn)));
    }

    /// <summary>The rank of a slot that is away, and the alternative that takes it home. Null if none was drawn.</summary>
    public (int Rank, int Alternative)? DrawStray(OperationList list, Rng random)
    {
        for (int draw = 0; draw < MostDraws; draw++)
        {
            int rank = random.Next(list.Count), home = homes[list[rank].Operation];
            if (home >= 0 && home != list[rank].Machine)
            {
                return (rank, problem.AlternativeOn(list[rank].Operation, home));
            }
        }

        return null;
    }
}
