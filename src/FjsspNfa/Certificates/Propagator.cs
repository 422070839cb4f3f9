using System.Runtime.CompilerServices;

namespace FjsspNfa.Certificates;

/// <summary>Unit propagation with two watched literals, which are the first two of a clause.</summary>
/// <remarks>
/// It tries the core clauses first, which keeps the core small. A fault in the watches could only miss a conflict: a
/// literal is set, or a conflict reported, only after all of an active clause has been looked at.
/// </remarks>
internal sealed class Propagator(ClauseStore store)
{
    private readonly bool[] isTrue = new bool[2 * (store.MostVariable + 1)];

    /// <summary>By variable: the clause that forced it, or none if it is assumed.</summary>
    private readonly int[] reasons = new int[store.MostVariable + 1];

    /// <summary>By variable: whether all that forced it is in the core.</summary>
    private readonly bool[] isExplained = new bool[store.MostVariable + 1];

    private readonly int[] trail = new int[store.MostVariable + 1];
    private readonly Watches[] coreWatches = new Watches[2 * (store.MostVariable + 1)];
    private readonly Watches[] otherWatches = new Watches[2 * (store.MostVariable + 1)];
    private readonly Stack<int> toExplain = [];
    private int coreDone, othersDone;

    /// <summary>How many literals are true.</summary>
    public int Depth { get; private set; }

    /// <summary>Takes a clause in, and propagates.</summary>
    /// <returns>A clause that is now false, or none.</returns>
    public int Add(int clause)
    {
        var literals = store.LiteralsOf(clause);
        int open = 0;
        for (int index = 0; index < literals.Length && open < 2; index++)
        {
            if (!isTrue[literals[index] ^ 1])
            {
                (literals[open], literals[index]) = (literals[index], literals[open]);
                open++;
            }
        }

        Activate(clause);
        if (open == 1 && !isTrue[literals[0]])
        {
            Set(literals[0], clause);
        }

        return open == 0 ? clause : Propagate();
    }

    /// <summary>Watches the first two literals, as they were left.</summary>
    public void Activate(int clause)
    {
        var watches = (store.StateOf(clause) |= ClauseState.Active) == ClauseState.Active ? otherWatches : coreWatches;
        if (store.LiteralsOf(clause) is [var first, var second, ..])
        {
            watches[first].Add(new Watch(clause, second));
            watches[second].Add(new Watch(clause, first));
        }
    }

    /// <summary>Its watches are dropped when they are next met.</summary>
    public void Deactivate(int clause) => store.StateOf(clause) &= ~ClauseState.Active;

    /// <summary>Drops them all now, so that none is there twice when a clause comes back.</summary>
    public void DropIdleWatches()
    {
        foreach (ref var watches in otherWatches.AsSpan())
        {
            watches.Count = 0;
        }

        foreach (int clause in store.All.Where(clause => store.StateOf(clause) == ClauseState.Active))
        {
            Activate(clause);
        }
    }

    public bool IsReason(int clause) =>
        store.LiteralsOf(clause) is [var first, ..] && isTrue[first] && reasons[first / 2] == clause;

    public void Backtrack(int depth)
    {
        while (Depth > depth)
        {
            int literal = trail[--Depth];
            isTrue[literal] = isExplained[literal / 2] = false;
        }

        coreDone = othersDone = depth;
    }

    /// <summary>
    /// Whether making all the literals false leads to a conflict. If so, the clauses behind it join the core.
    /// </summary>
    public bool Refutes(ReadOnlySpan<int> literals)
    {
        int depth = Depth, conflict = ClauseStore.None;
        bool hasTrueLiteral = false;
        foreach (int literal in literals)
        {
            if (hasTrueLiteral = isTrue[literal])
            {
                conflict = reasons[literal / 2];
                break;
            }

            if (!isTrue[literal ^ 1])
            {
                Set(literal ^ 1, ClauseStore.None);
            }
        }

        conflict = hasTrueLiteral ? conflict : Propagate();
        AddToCore(conflict);
        Backtrack(depth);
        return hasTrueLiteral || conflict != ClauseStore.None;
    }

    /// <summary>Marks a clause whose literals are all set, and the clauses that set them.</summary>
    public void AddToCore(int conflict)
    {
        for (toExplain.Push(conflict); toExplain.TryPop(out int clause);)
        {
            if (clause == ClauseStore.None)
            {
                continue;
            }

            if (store.StateOf(clause) == ClauseState.Active)
            {
                store.StateOf(clause) |= ClauseState.Core;
                Activate(clause);
            }

            foreach (int literal in store.LiteralsOf(clause))
            {
                if (!isExplained[literal / 2])
                {
                    isExplained[literal / 2] = true;
                    toExplain.Push(reasons[literal / 2]);
                }
            }
        }
    }

    private void Set(int literal, int reason) =>
        (isTrue[literal], reasons[literal / 2], trail[Depth++]) = (true, reason, literal);

    private int Propagate()
    {
        int conflict = ClauseStore.None;
        while (conflict == ClauseStore.None && (coreDone < Depth || othersDone < Depth))
        {
            conflict = coreDone < Depth
                ? Visit(coreWatches, ClauseState.Active | ClauseState.Core, trail[coreDone++] ^ 1)
                : Visit(otherWatches, ClauseState.Active, trail[othersDone++] ^ 1);
        }

        return conflict;
    }

    /// <summary>Each clause that watches a literal which has become false finds another, forces one, or is false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(Watches[] watches, ClauseState state, int falsified)
    {
        ref var list = ref watches[falsified];
        for (int index = list.Count - 1; index >= 0; index--)
        {
            ref var watch = ref list.Items[index];
            if (isTrue[watch.Blocker])
            {
                continue;
            }

            int clause = watch.Clause;
            if (store.StateOf(clause) != state)
            {
                watch = list.Items[--list.Count];
                continue;
            }

            var literals = store.LiteralsOf(clause);
            if (literals[0] == falsified)
            {
                (literals[0], literals[1]) = (literals[1], literals[0]);
            }

            if (isTrue[watch.Blocker = literals[0]])
            {
                continue;
            }

            int open = 1;
            while (open < literals.Length && isTrue[literals[open] ^ 1])
            {
                open++;
            }

            if (open < literals.Length)
            {
                (literals[1], literals[open]) = (literals[open], literals[1]);
                watches[literals[1]].Add(watch);
                watch = list.Items[--list.Count];
            }
            else if (isTrue[literals[0] ^ 1])
            {
                return clause;
            }
            else
            {
                Set(literals[0], clause);
            }
        }

        return ClauseStore.None;
    }

    /// <summary>While the blocker, one of its literals, is true, the clause need not be looked at.</summary>
    private record struct Watch(int Clause, int Blocker);

    /// <summary>A list without a list's indirection, since propagation does little else than walk these.</summary>
    private struct Watches
    {
        public Watch[] Items;
        public int Count;

        public void Add(Watch watch)
        {
            if (Count == (Items?.Length ?? 0))
            {
                Array.Resize(ref Items, Math.Max(4, 2 * Count));
            }

            Items![Count++] = watch;
        }
    }
}
