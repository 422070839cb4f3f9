using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Views;

/// <summary>What the panel needs of the selected order, and would be too much to send for all.</summary>
/// <param name="Labels">With its dates, weight and parts.</param>
/// <param name="Cause">What it has waited for most.</param>
/// <param name="Steps">For each step, the machines that can run it.</param>
internal sealed record OrderDetails(List<Figure> Labels, string Cause, List<List<Way>> Steps)
{
    public static OrderDetails Of(CheckedPlan plan, string id)
    {
        var job = plan.JobNamed(id);
        return new(LabelsOf(job, plan.Shop), plan.Ask(report => report.CauseOf(id)), WaysOf(job, plan.Shop));
    }

    public static List<Figure> LabelsOf(Job job, Instance shop)
    {
        Figure?[] terms =
        [
            job.Release > 0 ? new("Released", shop.ShortTime(job.Release)) : null,
            job.Deadline is { } deadline ? new("Deadline", shop.ShortTime(deadline)) : null,
            job.Weight != 1 ? new("Weight", job.Weight.Text()) : null,
            job.After.Count > 0 ? new("Parts", Wording.List(job.After)) : null,
        ];
        return [.. job.Labels.Select(label => new Figure(label.Key, label.Value)), .. terms.OfType<Figure>()];
    }

    public static List<List<Way>> WaysOf(Job job, Instance shop)
    {
        var (machines, times) = (shop.Machines.ToDictionary(machine => machine.Id), new TimeText(shop.Clock));
        Way WayOf(Operation step, string machine, decimal duration)
        {
            var choices = machines[machine].Needs.Concat(step.Needs).Where(need => need.OneOf.Count > 1);
            var people = step.DurationsByPerson.GetValueOrDefault(machine)?.Keys ?? [];
            return new(machine, times.Length(duration), [.. people.Union(choices.SelectMany(need => need.OneOf))]);
        }

        return [.. job.Operations.Select(step => step.Durations.Select(way => WayOf(step, way.Key, way.Value)).ToList())];
    }
}

/// <summary>A machine for a step, how long it takes there, and the people among whom there is a choice.</summary>
internal sealed record Way(string Machine, string Duration, List<string> People);
