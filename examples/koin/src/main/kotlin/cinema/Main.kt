package cinema

import org.koin.core.context.startKoin
import org.koin.core.parameter.parametersOf

fun main() {
    val koin = startKoin { modules(sales) }.koin
    koin.get<BoxOffice>().open()
    println(koin.get<Booking> { parametersOf(2) }.seats.hall)
}
