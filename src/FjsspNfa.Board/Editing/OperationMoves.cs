using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Replanning;

namespace FjsspNfa.Board.Editing;

/// <summary>Pins operations and frees them. A move that would break a rule is refused.</summary>
internal sealed class OperationMoves(CheckedPlan plan, Origin origin, Repairer repairer)
{
    private readonly TimeText times = plan.Times;

    public Change Pin(Move move)
    {
        var job = plan.JobNamed(move.Job);
        var (step, name) = (job.StepAt(move.Position), NameOf(job, move.Position));
        if (step.Fixed is not null)
        {
            throw new RefusalException($"{name} has begun. If it has not, say so under Progress, and then move it.");
        }

        if (!step.Durations.ContainsKey(move.Machine))
        {
            throw new RefusalException(
                $"{move.Machine} cannot do {name}. It can run on {Wording.List(step.Durations.Keys, "or")}.");
        }

        var pin = new Pin(move.Machine, move.Start is null ? null : plan.Shop.TimeOf(move.Start)) { Person = move.Person };
        var stepPin = new StepPin(job.Id, job.NumberOf(move.Position), pin);
        RequireOpening(move, step, stepPin, name);
        var (shop, result) = repairer.Repair(plan.Shop, plan.Schedule, new() { Pins = [stepPin] });
        RequireAllKept(move, result, name);
        string place = pin.Machine + (pin.Start is { } start ? $" at {times.Point(start)}" : "")
            + (pin.Person is null ? "" : $" with {pin.Person}");
        return new($"Pinned {name} to {place}", shop, result, origin);
    }

    public Change Unpin(Unpin unpin)
    {
        var job = plan.JobNamed(unpin.Job);
        if (job.StepAt(unpin.Position).Pinned is null)
        {
            throw new RefusalException($"{NameOf(job, unpin.Position)} is not pinned.");
        }

        var freed = new StepPin(job.Id, job.NumberOf(unpin.Position), Pin: null);
        var (shop, result) = repairer.Repair(plan.Shop, plan.Schedule, new() { Pins = [freed] });
        return new($"Unpinned {NameOf(job, unpin.Position)}", shop, result, origin);
    }

    public static string NameOf(Job job, int position) => $"{job.Id} step {job.NumberOf(position)}";

    private void RequireOpening(Move move, Operation step, StepPin pin, string name)
    {
        var opening = Opening.For(plan.Shop, pin);
        if (opening.Start is not { } first)
        {
            string who = move.Person is null ? "it" : $"it, with {move.Person},";
            throw new RefusalException($"{name} cannot run on {move.Machine}: {who} is never free for long enough.");
        }

        if (pin.Pin!.Start is { } wanted && first != wanted)
        {
            string cause = opening.Obstacle switch
            {
                Obstacle.Past => "that is before now",
                Obstacle.Order => "its material or its earlier steps cannot be ready by then",
                Obstacle.BegunWork => $"{move.Machine} is still busy with work that has begun",
                _ when !step.Pausable =>
                    $"it cannot pause, and {move.Machine} or its people are not there for long enough",
                _ => $"{move.Machine} is closed then, or {(move.Person is null ? "nobody is" : $"{move.Person} is not")}"
                    + " there to run it",
            };
            throw new RefusalException($"{name} cannot start at {times.Point(wanted)}: {cause}.")
            {
                Instead = StartingAt(first, move),
            };
        }
    }

    private void RequireAllKept(Move move, Result result, string name)
    {
        bool IsOwn(Breach breach) => (breach.Job, breach.Operation) == (move.Job, move.Position);
        if (Repairer.NewBreaches(plan, result).Find(breach => !IsOwn(breach)) is { } other)
        {
            throw new RefusalException($"No plan was found with {name} there that keeps every rule. {other.Message}");
        }

        if (result.Breaches.Any(IsOwn))
        {
            var placed = result.Schedule!.Operations.First(each => (each.Job, each.Operation) == (move.Job, move.Position));
            throw new RefusalException(
                $"No plan was found with {name} there. Its setup, its earlier steps, maintenance or other pins need"
                + " the time.")
            {
                Instead = placed.Machine == move.Machine && move.Start is not null ? StartingAt(placed.Start, move) : null,
            };
        }
    }

    private Suggestion StartingAt(decimal start, Move move) =>
        new($"Start at {times.Point(start)}", move with { Start = start.Text() });
}
