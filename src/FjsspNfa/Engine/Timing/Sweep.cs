using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// Times a list of operations, each as early as it can start. Maintenance slips in, so every list is feasible.
/// </summary>
/// <remarks>
/// It is compiled for the <see cref="IPlacer"/> that the shop needs, so no shop pays for a rule that it lacks.
/// </remarks>
internal abstract class Sweep(Problem problem)
{
    public Problem Problem => problem;

    public abstract int PricedWidth { get; }

    public abstract ReadOnlySpan<int> FirstFront { get; }

    public static Sweep For(SearchSpace space)
    {
        var (problem, stops) = (space.Problem, new Stops(space));
        return !problem.IsPlant ? new Of<ShopPlacer>(problem, stops, new(problem, stops))
            : problem.Hours.Exist
                ? new Of<PlantPlacer<OnCalendars>>(problem, stops, new(problem, stops, new(problem.Hours)))
            : new Of<PlantPlacer<AlwaysOpen>>(problem, stops, new(problem, stops, default));
    }

    public static int InWholeVectors(int count) => (count + Vector<int>.Count - 1) / Vector<int>.Count * Vector<int>.Count;

    public ReadOnlySpan<int> CompletionsIn(ReadOnlySpan<int> front) => front.Slice(problem.MachineCount, problem.JobCount);

    public int SetupTimeIn(ReadOnlySpan<int> front) => problem.IsPlant ? front[problem.MachineCount + problem.JobCount] : 0;

    /// <summary>Moves the front past the slots, and notes their starts.</summary>
    public abstract void Advance(Span<int> front, Span<Slot> slots, Span<int> starts);

    /// <summary>The same for ranks of a list. Also notes what each has waited for, and which stand beside a task.</summary>
    public abstract void Survey(
        Span<int> front, OperationList list, Range ranks, int[] starts, int[] waits, RankSet besideTask);

    public abstract Plan ToPlan(ReadOnlySpan<Slot> slots);

    private sealed class Of<TPlacer>(Problem problem, Stops stops, TPlacer placer) : Sweep(problem)
        where TPlacer : struct, IPlacer
    {
        public override int PricedWidth => placer.PricedWidth;

        public override ReadOnlySpan<int> FirstFront => placer.FirstFront;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Advance(Span<int> front, Span<Slot> slots, Span<int> starts)
        {
            starts = starts[..slots.Length];
            for (int rank = 0; rank < slots.Length; rank++)
            {
                if (slots[rank].SeeksMachine)
                {
                    slots[rank] = slots[rank].On(Problem, placer.BestAlternative(front, slots[rank]));
                }

                starts[rank] = placer.Place(front, slots[rank]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Survey(
            Span<int> front, OperationList list, Range ranks, int[] starts, int[] waits, RankSet besideTask)
        {
            var slots = list.Slots;
            for (int rank = ranks.Start.Value, end = ranks.End.Value; rank < end; rank++)
            {
                ref readonly var slot = ref slots[rank];
                if (placer.HasChoice(front, slot))
                {
                    besideTask.Add(rank);
                }
                else if (slot.Yields)
                {
                    list.Set(rank, slot with { Yields = false });
                }

                waits[rank] = placer.Awaited(front, slot);
                starts[rank] = placer.Place(front, slot);
            }
        }

        public override Plan ToPlan(ReadOnlySpan<Slot> slots)
        {
            int[] front = [.. FirstFront], choice = Problem.AlternativeStart[..^1], start = new int[Problem.NodeCount];
            foreach (var slot in slots)
            {
                start[slot.Operation] = placer.Place(front, slot);
                choice[slot.Operation] = Problem.AlternativeOn(slot.Operation, slot.Machine);
            }

            for (int machine = 0; machine < Problem.MachineCount; machine++)
            {
                for (int next = placer.NextStop(front, machine); stops.All[next] != Stop.None; next++)
                {
                    front[machine] = stops.Carry(stops.All[next], front[machine]);
                }
            }

            stops.Starts.AsSpan(Problem.OperationCount).CopyTo(start.AsSpan(Problem.OperationCount));
            return new Plan(Problem, choice, start);
        }
    }
}
