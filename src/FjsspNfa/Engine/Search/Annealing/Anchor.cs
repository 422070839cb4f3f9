using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;
using FjsspNfa.Engine.Timing;

namespace FjsspNfa.Engine.Search.Annealing;

/// <summary>An earlier plan that an annealing is to stay near. Each thread needs its own.</summary>
/// <param name="problem">The problem.</param>
/// <param name="homes">By node: its earlier machine. -1 if it had none, or cannot go back.</param>
/// <param name="turns">By node: rising with its earlier start.</param>
/// <param name="crews">By node: its earlier crew, if it can have that again. Null in a shop without resources.</param>
internal sealed class Anchor(Problem problem, int[] homes, int[] turns, Crew?[]? crews = null)
{
    /// <summary>What a pair in the wrong order costs, as a share of a change of machine.</summary>
    private const double ShareOfTurn = 0.15;

    private const int MostDraws = 30;

    private readonly int[] lastTurns = new int[problem.MachineCount];

    /// <summary>The energy of one change of machine, or of people.</summary>
    public double Price { get; set; }

    /// <summary>Told of each whole list that an annealer keeps.</summary>
    public Action<Annealer>? Kept { get; set; }

    public double EnergyOf(Changes changes) => Price * (changes.Away + (ShareOfTurn * changes.OutOfTurn));

    /// <summary>What an edit adds. Pairs with one node outside its ranks are not seen.</summary>
    public Changes Between(Ranks before, Ranks after) => Of(after) - Of(before);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Changes Of(Ranks ranks)
    {
        int away = 0, outOfTurn = 0;
        Array.Clear(lastTurns);
        for (int rank = 0; rank < ranks.Nodes.Length; rank++)
        {
            int node = ranks.Nodes[rank], home = homes[node];
            if (home == ranks.Machines[rank])
            {
                outOfTurn += turns[node] < lastTurns[home] ? 1 : 0;
                lastTurns[home] = turns[node];
            }
            else
            {
                away += home >= 0 ? 1 : 0;
            }
        }

        return new(away, outOfTurn);
    }

    /// <summary>The changes of people in a whole list.</summary>
    public Changes OfCrews(OperationList list) =>
        new(crews is null ? 0 : Enumerable.Range(0, list.Count).Sum(node => Strangers(node, list.SlotOf(node).Crew)), 0);

    /// <summary>Those that an edit adds, which has also given these slots other crews than they had.</summary>
    public Changes OfCrews(OperationList list, ReadOnlySpan<(int Node, int Crew, int End)> recrewed)
    {
        int added = 0;
        foreach (ref readonly var kept in crews is null ? [] : list.Edited)
        {
            added += Strangers(kept.Node, list.SlotOf(kept.Node).Crew) - Strangers(kept.Node, kept.Crew);
        }

        foreach (var (node, crew, _) in crews is null ? [] : recrewed)
        {
            added += Strangers(node, list.SlotOf(node).Crew) - Strangers(node, crew);
        }

        return new(added, 0);
    }

    /// <summary>The rank of a slot that is away, and that slot at home. Null if none was drawn.</summary>
    public (int Rank, Slot AtHome)? DrawStray(OperationList list, Rng random)
    {
        for (int draw = 0; draw < MostDraws; draw++)
        {
            int rank = random.Between(list.First, list.End - 1), home = homes[list[rank].Node];
            if (home >= 0 && list[rank] is var slot && (home != slot.Machine || Strangers(slot.Node, slot.Crew) > 0))
            {
                var crew = crews?[slot.Node];
                int alternative = problem.AlternativeOn(slot.Node, home, duration: crew is null ? 0 : 1);
                return (rank, slot.On(problem, alternative).With(problem, alternative, crew));
            }
        }

        return null;
    }

    private int Strangers(int node, int crew) => crews?[node] is { } earlier && earlier.Number != crew ? 1 : 0;
}

/// <summary>
/// The changes of machine and of people, and the neighbours at home that are in the wrong order.
/// </summary>
internal readonly record struct Changes(int Away, int OutOfTurn)
{
    public static Changes operator +(Changes one, Changes other) =>
        new(one.Away + other.Away, one.OutOfTurn + other.OutOfTurn);

    public static Changes operator -(Changes one, Changes other) =>
        new(one.Away - other.Away, one.OutOfTurn - other.OutOfTurn);
}
