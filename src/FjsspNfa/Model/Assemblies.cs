namespace FjsspNfa.Model;

/// <summary>The graph that <see cref="Job.After"/> spans.</summary>
internal static class Assemblies
{
    /// <summary>By job: the positions of its parts, each once.</summary>
    /// <exception cref="InputException">A part is not one of the jobs.</exception>
    public static int[][] PartsOf(Instance instance, string source = "The instance")
    {
        Dictionary<string, int>? positions = null;
        int PositionOf(string part, Job job) =>
            (positions ??= instance.Jobs.Index().ToDictionary(each => each.Item.Id, each => each.Index))
                .TryGetValue(part, out int position)
                ? position
                : throw new InputException(
                    $"{source}, job {Words.Quote(job.Id)}",
                    $"it comes after {Words.Quote(part)}, which is not one of the"
                    + $" jobs.{Words.Suggestion(part, positions.Keys)}");
        return [.. instance.Jobs.Select(job =>
            job.After.Count == 0 ? [] : job.After.Select(part => PositionOf(part, job)).Distinct().ToArray())];
    }

    /// <summary>The nodes, each after its parts and otherwise in their own order.</summary>
    /// <param name="parts">By node.</param>
    /// <param name="refusalOf">
    /// The error for a cycle, in which each node comes after the next and the last is the first.
    /// </param>
    public static List<int> InOrder(int[][] parts, Func<int[], Exception> refusalOf)
    {
        List<int> order = [], path = [];
        var (partsSeen, isOnPath, isDone) = (new int[parts.Length], new bool[parts.Length], new bool[parts.Length]);
        void Enter(int node)
        {
            if (!isDone[node])
            {
                path.Add(node);
                isOnPath[node] = isOnPath[node] ? throw refusalOf([.. path[path.IndexOf(node)..]]) : true;
            }
        }

        for (int root = 0; root < parts.Length; root++)
        {
            for (Enter(root); path is [.., int node];)
            {
                if (partsSeen[node] < parts[node].Length)
                {
                    Enter(parts[node][partsSeen[node]++]);
                    continue;
                }

                path.RemoveAt(path.Count - 1);
                order.Add(node);
                isDone[node] = true;
            }
        }

        return order;
    }

    /// <exception cref="InputException">The jobs wait for each other in a cycle.</exception>
    public static List<int> InOrder(Instance instance, int[][] parts, string source = "The instance") => InOrder(
        parts,
        cycle => new InputException(
            source, "the jobs wait for each other in a cycle:"
                + $" {Chain(cycle, job => Words.Quote(instance.Jobs[job].Id))}."));

    /// <summary>Such as "A after B after A". A long one is shortened in the middle.</summary>
    public static string Chain(int[] cycle, Func<int, string> nameOf) => string.Join(
        " after ",
        cycle.Length <= 20 ? cycle.Select(nameOf) : [.. cycle[..10].Select(nameOf), "...", .. cycle[^10..].Select(nameOf)]);
}
