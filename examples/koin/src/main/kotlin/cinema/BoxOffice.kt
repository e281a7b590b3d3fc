package cinema

class Tariff(val cents: Int)

class SeatPlan(val hall: Int)

class Booking(val seats: SeatPlan, val tariff: Tariff)

class BoxOffice(private val programme: Programme) {
    fun open() = programme.titles().forEach(::println)
}
