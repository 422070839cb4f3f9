using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>
/// Turns a conflict into a clause with one literal of the last level, and drops the literals that others imply.
/// </summary>
internal sealed class Analyser(Trail trail, Clauses clauses, Network network, Overloads overloads, Agenda agenda)
{
    private const int MostDepth = 30;

    private readonly Mark[] marks = new Mark[trail.Causes.Length];
    private readonly List<int> marked = [];

    /// <summary>By variable that the times have set: why, once that has been asked.</summary>
    private readonly List<int>[] explanations = Array.ConvertAll(trail.Causes, _ => new List<int>());

    private readonly bool[] isExplained = new bool[trail.Causes.Length];

    /// <summary>By level: the last conflict in whose clause it has a literal.</summary>
    private readonly int[] levels = new int[trail.Causes.Length + 1];

    private readonly List<int> scratch = [];

    private enum Mark : byte
    {
        None,
        InClause,
        Implied,
        Needed,
    }

    /// <summary>How many it has analysed.</summary>
    public int Conflicts { get; private set; }

    /// <summary>The literal of the last level first, and next one of the highest level among the others.</summary>
    public List<int> Learnt { get; } = [];

    /// <summary>On how many levels its literals are.</summary>
    public int Glue { get; private set; }

    /// <summary>The variables whose reasons lead from its negation to the conflict, and perhaps some more.</summary>
    public List<int> Implied { get; } = [];

    /// <summary>Call for each variable that is taken back.</summary>
    public void Forget(int variable) => isExplained[variable] = false;

    /// <param name="conflict">A clause that is false, <see cref="Trail.ByTimes"/> or <see cref="Trail.ByLoad"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Analyse(int conflict)
    {
        Conflicts++;
        Learnt.Clear();
        Implied.Clear();
        Learnt.Add(0);
        scratch.Clear();
        if (conflict == Trail.ByTimes)
        {
            network.ExplainConflict(scratch);
        }
        else if (conflict == Trail.ByLoad)
        {
            overloads.Explain(scratch);
        }

        int open = Take(conflict < 0 ? CollectionsMarshal.AsSpan(scratch) : Use(conflict));
        for (int position = trail.Count - 1; ; position--)
        {
            int variable = trail.Literals[position] >> 1;
            if (marks[variable] == Mark.None)
            {
                continue;
            }

            if (--open == 0)
            {
                Learnt[0] = trail.Literals[position] ^ 1;
                break;
            }

            Implied.Add(variable);
            int reason = trail.Causes[variable].Reason;
            open += Take(reason == Trail.ByTimes ? ReasonOf(variable) : Use(reason));
        }

        Minimise();
        agenda.Age();
    }

    private Span<int> Use(int clause)
    {
        clauses.NoteUse(clause, Conflicts);
        return clauses.LiteralsOf(clause);
    }

    /// <summary>Gives how many new literals of the last level there are. Those of other levels join the clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Take(ReadOnlySpan<int> literals)
    {
        int open = 0;
        foreach (int literal in literals)
        {
            int variable = literal >> 1, level = trail.Causes[variable].Level;
            if (marks[variable] != Mark.None || level == 0)
            {
                continue;
            }

            Set(variable, Mark.InClause);
            agenda.Reward(variable);
            levels[level] = Conflicts;
            open += level == trail.Level ? 1 : 0;
            if (level != trail.Level)
            {
                Learnt.Add(literal);
            }
        }

        return open;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int variable, Mark mark)
    {
        marks[variable] = mark;
        marked.Add(variable);
    }

    /// <summary>The false literals that forced it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> ReasonOf(int variable)
    {
        if (trail.Causes[variable].Reason is not Trail.ByTimes and var clause)
        {
            return clauses.LiteralsOf(clause)[1..];
        }

        if (!isExplained[variable])
        {
            isExplained[variable] = true;
            explanations[variable].Clear();
            network.Explain(variable, explanations[variable]);
        }

        return CollectionsMarshal.AsSpan(explanations[variable]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Minimise()
    {
        var (literals, count) = (Learnt, 1);
        for (int index = 1; index < literals.Count; index++)
        {
            if (!IsImplied(literals[index] >> 1, depth: 0))
            {
                literals[count++] = literals[index];
            }
        }

        CollectionsMarshal.SetCount(literals, count);
        Glue = 1;
        for (int index = 1; index < count; index++)
        {
            int level = trail.Causes[literals[index] >> 1].Level;
            Glue += levels[level] == Conflicts ? 1 : 0;
            levels[level] = 0;
            if (level > trail.Causes[literals[1] >> 1].Level)
            {
                (literals[1], literals[index]) = (literals[index], literals[1]);
            }
        }

        foreach (int variable in marked)
        {
            marks[variable] = Mark.None;
        }

        marked.Clear();
    }

    /// <summary>Whether the clause's other literals force the variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsImplied(int variable, int depth)
    {
        var cause = trail.Causes[variable];
        if (cause.Reason == Trail.Decided || levels[cause.Level] != Conflicts || depth > MostDepth)
        {
            return false;
        }

        foreach (int literal in ReasonOf(variable))
        {
            int other = literal >> 1;
            if (marks[other] == Mark.None && trail.Causes[other].Level > 0)
            {
                Set(other, IsImplied(other, depth + 1) ? Mark.Implied : Mark.Needed);
            }

            if (marks[other] == Mark.Needed)
            {
                return false;
            }
        }

        Implied.Add(variable);
        return true;
    }
}
