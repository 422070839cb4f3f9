using FjsspNfa.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Says why an instance is infeasible.</summary>
internal static class ClashText
{
    public static string Describe(Instance instance, Problem problem, int[] clash)
    {
        int index = problem.FastestMachine(clash[0]);
        var machine = instance.Machines[index];
        int[] numbers = Array.ConvertAll(clash, node => node - problem.TaskStart[index] + 1);
        string owner = $"{Words.Printable(machine.Id)}'s maintenance";
        return numbers is [int only]
            ? $"{owner} task {only} does not fit its window: it {Demand(machine.Maintenance[only - 1])}."
            : $"{owner} tasks {Words.List(numbers.Select(Numbers.Text))} do not fit together: "
                + string.Join("; ", numbers.Select(number => $"task {number} {Demand(machine.Maintenance[number - 1])}")) + ".";
    }

    private static string Demand(MaintenanceTask task) =>
        $"lasts {task.Duration.Text()} and must lie within {task.EarliestStart.Text()} to {task.LatestEnd.Text()}";
}
