using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Judges a schedule from the problem's definition alone. It shares no code with an engine.</summary>
public static class Checker
{
    /// <summary>Lists every violation or, if there is none, measures the criteria.</summary>
    /// <exception cref="InputException">The instance itself is malformed.</exception>
    public static CheckReport Check(Instance instance, Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(schedule);
        InstanceRules.Enforce(instance);
        return new Inspection(instance, schedule).Run();
    }
}
