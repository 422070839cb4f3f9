using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>Moves the operations' fees toward those that prove most, as <see cref="Ascent"/> does the prices.</summary>
/// <remarks>A fee rises where a path chooses a machine whose <see cref="Packing"/> does not take that operation.</remarks>
internal sealed class Fees
{
    /// <summary>In those of the prices: for one fee, and for all of an operation.</summary>
    private const float OwnStride = 2, SharedStride = 3;

    /// <summary>In what an operation pays for its time. From small fees, prices seldom give way to them.</summary>
    private const float FirstShare = 3;

    private readonly Problem problem;
    private readonly Gait gait;

    /// <summary>By alternative of an operation.</summary>
    private readonly float[] usual, latest, means, excess, smooth;

    /// <param name="problem">The shop.</param>
    /// <param name="earliestEnds">By operation.</param>
    /// <param name="gait">That of the prices.</param>
    /// <param name="loadPrices">By machine: what a tick costs by the bound on loads.</param>
    /// <param name="cushion">What it is taken to cost on top, so that a step can move any fee.</param>
    /// <param name="longest">The latest deadline that will be asked for.</param>
    public Fees(Problem problem, int[] earliestEnds, Gait gait, float[] loadPrices, float cushion, int longest)
    {
        (this.problem, this.gait) = (problem, gait);
        var room = new int[2 * (longest + 1) * (problem.WorkOn.Max(work => work.Count()) + 1)];
        Packing PackingOf(int machine) => new(problem, machine, problem.WorkOn[machine].Select(each =>
            (each.Alternative, problem.ReadyTime(each.Operation, earliestEnds), problem.WorkAfter[each.Operation])), room);
        Packings = [.. Enumerable.Range(0, problem.MachineCount).Select(PackingOf)];

        int count = problem.AlternativeStart[problem.OperationCount];
        float CostOf(int alternative) => problem.LoadOf[alternative] * loadPrices[problem.MachineOf[alternative]];
        usual = [.. Enumerable.Range(0, count).Select(each => CostOf(each) + (cushion * problem.LoadOf[each]))];
        latest = [.. Enumerable.Range(0, problem.OperationCount).Select(problem.AlternativesOf)
            .SelectMany(all => Enumerable.Repeat(FirstShare * all.Min(CostOf), all.Count()))];
        (means, excess, smooth, Charged) = ([.. latest], new float[count], new float[count], new int[count]);
    }

    /// <summary>By machine.</summary>
    public Packing[] Packings { get; }

    /// <summary>By alternative of an operation: those that were set last.</summary>
    public int[] Charged { get; }

    /// <summary>Sets the latest fees or their means, and gives the most that the machines can earn by them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Set(bool areMeans, int deadline)
    {
        long mostForATick = CheapestPaths.Never / (deadline + 1);
        for (int each = 0; each < Charged.Length; each++)
        {
            long most = mostForATick * Math.Min(problem.LoadOf[each], deadline + 1);
            Charged[each] = (int)Math.Min(most, (long)(areMeans ? means : latest)[each]);
        }

        Array.Clear(excess);
        return Packings.Sum(packing => (long)packing.Earn(Charged, deadline, excess));
    }

    /// <summary>Goes by the last paths and packings. The stride and the factor are those of the prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(CheapestPaths paths, float stride, float factor)
    {
        for (int operation = 0; operation < problem.OperationCount; operation++)
        {
            // Paths hop between machines, so a part of each step is the same for all fees of an operation.
            var own = excess.AsSpan(problem.AlternativeStart[operation]..problem.AlternativeStart[operation + 1]);
            excess[paths.AlternativeOf(operation)]++;
            float untaken = 0;
            foreach (float each in own)
            {
                untaken += each;
            }

            foreach (ref float each in own)
            {
                each = (OwnStride * each) + (SharedStride * untaken);
            }
        }

        for (int each = 0; each < latest.Length; each++)
        {
            smooth[each] = (gait.Momentum * smooth[each]) + ((1 - gait.Momentum) * excess[each]) + Gait.Trace;
            float fee = factor * (latest[each] + (stride * usual[each] * smooth[each]));
            latest[each] = fee < 1 ? 0 : fee;
            means[each] += (gait.NewestShare * (latest[each] - means[each])) + Gait.Trace;
        }
    }
}
