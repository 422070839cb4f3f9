namespace FjsspNfa.Tests.Support;

/// <summary>The simplest SAT solver that writes a proof, so that formulas are tested without any other program.</summary>
/// <remarks>Its lemmas are the negated decisions of each failed branch.</remarks>
internal sealed class PlainSat
{
    private readonly List<int[]> clauses = [];
    private readonly List<int[]> lemmas = [];

    private PlainSat(IEnumerable<int> literals)
    {
        List<int> clause = [];
        foreach (int literal in literals)
        {
            if (literal == 0)
            {
                clauses.Add([.. clause.Distinct()]);
                clause.Clear();
            }
            else
            {
                clause.Add(literal);
            }
        }
    }

    /// <summary>The lemmas of a refutation; null if the formula has a solution.</summary>
    /// <param name="literals">Each clause ends with a 0.</param>
    public static List<int[]>? Refute(IEnumerable<int> literals)
    {
        var solver = new PlainSat(literals);
        return solver.Satisfies(solver.clauses, []) ? null : solver.lemmas;
    }

    public static string Text(IEnumerable<int[]> clauses) =>
        string.Concat(clauses.Select(clause => string.Join(' ', clause.Append(0).Select(Numbers.Text)) + "\n"));

    /// <summary>
    /// What is left of the clauses once the literals, and all that they force, are true. Null for a conflict.
    /// </summary>
    private static List<int[]>? Simplified(List<int[]> open, IEnumerable<int> decided)
    {
        HashSet<int> known = [.. decided];
        for (int count = -1; count < known.Count;)
        {
            count = known.Count;
            List<int[]> left = [];
            foreach (int[] clause in open.Where(clause => !Array.Exists(clause, known.Contains)))
            {
                switch (Array.FindAll(clause, literal => !known.Contains(-literal)))
                {
                    case []: return null;
                    case [var only]: known.Add(only); break;
                    case var rest: left.Add(rest); break;
                }
            }

            // Chains of implications run both ways, so the order alternates.
            left.Reverse();
            open = left;
        }

        return open;
    }

    private bool Satisfies(List<int[]> open, int[] decisions)
    {
        if (Simplified(open, decisions.TakeLast(1)) is { } left)
        {
            // If every clause has a negative literal, making all that is left false is a solution.
            int[]? positive = left.Find(clause => clause.All(literal => literal > 0));
            if (positive is null)
            {
                return true;
            }

            if (Satisfies(left, [.. decisions, positive[0]]) || Satisfies(left, [.. decisions, -positive[0]]))
            {
                return true;
            }
        }

        lemmas.Add([.. decisions.Select(literal => -literal)]);
        return false;
    }
}
