using FjsspNfa.Engine.Compiled;
using FjsspNfa.Engine.Plumbing;

namespace FjsspNfa.Engine.Construction;

/// <summary>The two construction stages of one iteration of the paper's GRASP. Each gives null if it is stopped.</summary>
internal sealed class PaperConstruction(SearchSpace space, CandidateList list, double alpha, Rng random)
{
    private readonly Problem problem = space.Problem;

    /// <summary>Section 3.4. A pair's cost is the total workload that results, so its duration alone sets its rank.</summary>
    public int[]? Route(CancellationToken stop)
    {
        int[] choice = problem.AlternativeStart[..^1];
        List<Candidate> candidates =
        [
            .. from operation in Enumerable.Range(0, problem.OperationCount)
               from alternative in problem.AlternativesOf(operation)
               select NewCandidate(problem.DurationOf[alternative], operation, alternative),
        ];
        candidates.Sort(Candidate.Compare);
        while (candidates.Count > 0 && !stop.IsCancellationRequested)
        {
            var drawn = candidates[list.Draw(candidates, alpha, slack: 0, random)];
            choice[drawn.Node] = drawn.Alternative;
            candidates.RemoveAll(candidate => candidate.Node == drawn.Node);
        }

        return candidates.Count == 0 ? choice : null;
    }

    /// <summary>Section 3.5. A candidate's cost is the end of the partial schedule once it is appended to its machine.</summary>
    public Plan? Schedule(int[] choice, CancellationToken stop)
    {
        var start = new int[problem.NodeCount];
        var ready = (int[])problem.Release.Clone();
        var machineFree = new int[problem.MachineCount];
        List<int>[] openTasks = Array.ConvertAll(space.Maintenance.Tasks, tasks => tasks.ToList());
        List<int> open = [.. problem.JobStart[..^1], .. openTasks.SelectMany(tasks => tasks)];
        List<Candidate> candidates = [];
        int makespan = 0;
        int EndOf(int node) => Math.Max(ready[node], machineFree[problem.MachineOf[choice[node]]]) + problem.DurationOf[choice[node]];

        while (open.Count > 0 && !stop.IsCancellationRequested)
        {
            candidates.Clear();
            candidates.AddRange(open
                .Where(node => LeavesRoom(node, EndOf(node), openTasks[problem.MachineOf[choice[node]]]))
                .Select(node => NewCandidate(Math.Max(makespan, EndOf(node)), node, choice[node])));
            candidates.Sort(Candidate.Compare);

            int drawn = candidates[list.Draw(candidates, alpha, slack: (double)(1 / problem.Tick), random)].Node;
            int machine = problem.MachineOf[choice[drawn]];
            int end = machineFree[machine] = EndOf(drawn);
            start[drawn] = end - problem.DurationOf[choice[drawn]];
            makespan = Math.Max(makespan, end);
            open.Remove(drawn);
            openTasks[machine].Remove(drawn);
            if (problem.FollowsInJob(drawn + 1))
            {
                ready[drawn + 1] = end;
                open.Add(drawn + 1);
            }
        }

        return open.Count == 0 ? new Plan(problem, choice, start) : null;
    }

    /// <summary>Whether the machine's other open tasks still meet their windows, in their known order, after this node.</summary>
    private bool LeavesRoom(int node, int end, List<int> openTasks)
    {
        foreach (int task in openTasks)
        {
            end = task == node ? end : Math.Max(end, problem.Release[task]) + problem.ShortestDuration(task);
            if (task != node && end > problem.LatestEnd[task])
            {
                return false;
            }
        }

        return true;
    }

    private Candidate NewCandidate(long cost, int node, int alternative) => new(cost, random.Next(int.MaxValue), node, alternative);
}
