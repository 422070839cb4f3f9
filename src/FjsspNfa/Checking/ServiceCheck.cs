using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>Follows the counters of one machine's services, in the order of its work that is not fixed.</summary>
internal sealed class ServiceCheck(Machine machine, Findings findings)
{
    private readonly decimal[] counters = [.. machine.Services.Select(service => service.Used)];

    public void CheckNext(Activity activity)
    {
        if (activity.Subject.IsService)
        {
            counters[activity.Subject.Position - 1] = 0;
        }

        for (int index = 0; !activity.Subject.IsMaintenance && index < counters.Length; index++)
        {
            var (service, duration) = (machine.Services[index], activity.Duration ?? 0);
            if (!service.Allows(counters[index], duration))
            {
                findings.Report(
                    ViolationKind.Service,
                    $"{findings.Describe(activity)} needs {Words.Printable(machine.Id)}'s service {index + 1}"
                    + " first: that is"
                    + $" due every {findings.Times.Length(service.Every)}, of which"
                    + $" {findings.Times.Length(counters[index])} are used.");

                // One missing service is one violation.
                counters[index] = 0;
            }

            counters[index] += duration;
        }
    }
}
