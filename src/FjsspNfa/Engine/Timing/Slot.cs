using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Timing;

/// <summary>An operation in a list, with all that timing it needs, so that a sweep reads memory in order.</summary>
/// <param name="Operation">Its node.</param>
/// <param name="Job">Its job's entry in a front, which comes after those of the machines.</param>
/// <param name="Machine">Its machine, which is also that machine's entry in a front.</param>
/// <param name="Duration">Its duration there.</param>
/// <param name="Yields">Whether it lets a maintenance task go first that could also wait for it.</param>
/// <param name="SeeksMachine">Whether the next sweep is to give it the machine that suits it best by then.</param>
internal readonly record struct Slot(
    int Operation, int Job, int Duration, short Machine, bool Yields, bool SeeksMachine = false)
{
    public static Slot Of(Problem problem, int operation, int alternative) =>
        new Slot(operation, problem.MachineCount + problem.JobOf[operation], 0, 0, Yields: false).On(problem, alternative);

    public Slot On(Problem problem, int alternative) =>
        this with { Machine = (short)problem.MachineOf[alternative], Duration = problem.DurationOf[alternative], SeeksMachine = false };
}
